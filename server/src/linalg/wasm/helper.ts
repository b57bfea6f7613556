// The entry of a helper's thread.
import { host } from '#host';
import type { HelperCall } from '../helpers';
import type { Routines } from './routines';

function ownerOnly(): never {
  throw new Error('A helper neither allocates nor calls for help.');
}

host.workers.serve((call) => {
  const { compiled, memory, helper } = call as HelperCall;
  const imports = { env: { memory }, memory: { refuse: ownerOnly }, bands: { callHelpers: ownerOnly } };
  (new WebAssembly.Instance(compiled, imports).exports as unknown as Routines).help(helper);
});
