import type { Address, Kernels } from './kernels';
import { TooLargeError } from './shifted-system';
import { WASM_BASE64 } from './wasm.generated';

/** An instance of the kernels with a memory of its own, which holds one matrix and its factors. */
export class Workspace {
  readonly kernels: Kernels;
  // Growing a shared memory leaves its views valid. Growing any other detaches them, which also slows every typed array.
  private readonly memory = new WebAssembly.Memory({ initial: 32, maximum: 65536, shared: true });
  private readonly empty: Address;

  private constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
    const instance = new WebAssembly.Instance(compiled, { env: { memory: this.memory }, memory: { refuse } });
    this.kernels = instance.exports as unknown as Kernels;
    this.empty = this.kernels.mark();
  }

  /** Compiles the kernels, and makes the workspaces that a solve takes, before they are needed. */
  static prepare(): void {
    unused.push(new Workspace(), new Workspace());
  }

  static acquire(): Workspace {
    while (released.length > 0) {
      const workspace = released.pop()?.deref();
      if (workspace) return workspace;
    }
    return unused.pop() ?? new Workspace();
  }

  /** Lends a workspace for the length of a call. */
  static borrow<T>(use: (workspace: Workspace) => T): T {
    const workspace = Workspace.acquire();
    try {
      return use(workspace);
    } finally {
      workspace.release();
    }
  }

  release(): void {
    this.kernels.rewind(this.empty);
    released.push(new WeakRef(this));
  }

  /** A new array that holds anything. Its address is its `byteOffset`. */
  doubles(count: number): Float64Array {
    const address = this.kernels.allocate(8 * count) >>> 0;
    return new Float64Array(this.memory.buffer, address, count);
  }

  copyOf(array: Float64Array | Int32Array): Address {
    const address = this.kernels.allocate(array.byteLength) >>> 0;
    const View = array instanceof Int32Array ? Int32Array : Float64Array;
    new View(this.memory.buffer, address, array.length).set(array);
    return address;
  }
}

let compiled: WebAssembly.Module | undefined;

/** A memory cannot shrink. Held weakly, it serves the next matrix if one comes soon, and is collected if not. */
const released: WeakRef<Workspace>[] = [];

const unused: Workspace[] = [];

const GIGABYTE = 2 ** 30;

function refuse(bytes: number): never {
  const estimate = (Math.ceil((10 * bytes) / GIGABYTE) / 10).toFixed(1);
  const limit = bytes > 3.99 * GIGABYTE ? 'WebAssembly can address only 4 GB' : 'the system would not give that much';
  throw new TooLargeError(`The matrix and its factors need about ${estimate} GB of memory, and ${limit}.`);
}
