// V8 compiles each function when it is first called, which would be most of the time of a small solve. In one go it is
// cheaper, and in the editor it is done before the user asks. No result depends on these flags.
/* eslint-disable @typescript-eslint/no-require-imports */
import { setFlagsFromString } from 'node:v8';

without(['lazy'], () => require('./numerics.js'));
// With no dynamic tiering, all kernels are optimised in the background while the file is being read.
without(['wasm-lazy-compilation', 'wasm-dynamic-tiering'], () => {
  const { Workspace } = require('../linalg/workspace') as typeof import('../linalg/workspace');
  Workspace.prepare();
});

/** Flags hold for the whole process, and Node's own modules load slowly while any differs from its default. */
function without(flags: string[], load: () => void): void {
  for (const flag of flags) setFlagsFromString(`--no-${flag}`);
  try {
    load();
  } finally {
    for (const flag of flags) setFlagsFromString(`--${flag}`);
  }
}
