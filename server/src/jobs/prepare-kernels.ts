import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { FileReader } from '../formats/format';
import { Workspace } from '../linalg/workspace';

/** A data file of this size takes long enough to read that another core can optimise the kernels meanwhile. */
const LONG_READ_BYTES = 10_000;

/** Compiles all of the WebAssembly now, and not function by function during a solve. Does nothing once it is in use. */
export function prepareKernels(optimiseAll = false): void {
  // No result depends on these flags.
  const flags = ['wasm-lazy-compilation', ...(optimiseAll ? ['wasm-dynamic-tiering'] : [])];
  for (const flag of flags) setFlagsFromString(`--no-${flag}`);
  Workspace.prepare();
  // They hold for the whole process, and V8 refuses stored bytecode while any differs from its default.
  for (const flag of flags) setFlagsFromString(`--${flag}`);
}

export function optimisingKernels(reader: FileReader): FileReader {
  return {
    read: (path) => {
      const file = reader.read(path);
      if ('bytes' in file && file.bytes.length >= LONG_READ_BYTES && availableParallelism() > 1) prepareKernels(true);
      return file;
    },
  };
}
