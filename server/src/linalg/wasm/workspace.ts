import { host } from '#host';
import { GIGABYTE } from '../../memory';
import { callHelpers, expectWork } from '../helpers';
import type { Address, Routines } from './routines';
import type { Matrix } from '../matrix';
import { TooLargeError } from '../shifted-system';
import { WASM_BASE64 } from '../wasm.generated';

/** An instance of the routines with a memory of its own, which holds one matrix and its factors. */
export class Workspace {
  readonly routines: Routines;
  // Growing a shared memory leaves its views valid. Growing any other detaches them, which also slows every typed array.
  private readonly memory = createMemory();
  private empty: Address;
  private isBusy = false;
  private isHome = false;
  private readonly weakly = new WeakRef(this);
  // Making a view costs more than copying a short vector, so these are kept until the memory outgrows them.
  private buffer = this.memory.buffer;
  private size = this.buffer.byteLength;
  private allDoubles = new Float64Array(this.buffer);
  private allInts = new Int32Array(this.buffer);

  private constructor() {
    compiled ??= new WebAssembly.Module(host.bytes.fromBase64(WASM_BASE64));
    const shared = { compiled, memory: this.memory };
    const instance = new WebAssembly.Instance(compiled, {
      env: { memory: this.memory },
      memory: { refuse },
      bands: { callHelpers: (work: number) => callHelpers(this.routines, shared, work) },
    });
    this.routines = instance.exports as unknown as Routines;
    this.empty = this.routines.mark();
  }

  /** Given entries that `residentBytes` holds, it is their workspace if that is idle. */
  static acquire(entries?: Float64Array): Workspace {
    const home = entries && homes.get(entries.buffer);
    let workspace = home?.isBusy ? undefined : home;
    while (!workspace && released.length > 0) workspace = released.pop()?.deref();
    workspace ??= new Workspace();
    workspace.isBusy = true;
    return workspace;
  }

  /** Zeroed room for a large dense matrix, where the routines can work on it without a copy. It lasts as any array does. */
  static residentBytes(count: number): Uint8Array {
    const home = new Workspace();
    const address = home.allocate(count);
    // The helpers get ready while the room is filled.
    expectWork(home.routines, WORK_PER_RESIDENT_BYTE * count);
    home.empty = home.routines.mark();
    home.isHome = true;
    homes.set(home.buffer, home);
    return new Uint8Array(home.buffer, address, count);
  }

  /** Lends a workspace for the length of a call. */
  static borrow<T>(use: (workspace: Workspace) => T, entries?: Float64Array): T {
    const workspace = Workspace.acquire(entries);
    try {
      return use(workspace);
    } finally {
      workspace.release();
    }
  }

  /** Works on a dense matrix where it is resident, above whatever is in use there. Undefined for any other matrix. */
  static inPlace<T>({ kind, values }: Matrix, use: (workspace: Workspace, values: Address) => T): T | undefined {
    const home = kind === 'dense' ? homes.get(values.buffer) : undefined;
    return home?.temporarily(() => use(home, values.byteOffset));
  }

  /** Frees what `use` allocates, and keeps the rest. */
  temporarily<T>(use: () => T): T {
    const mark = this.routines.mark();
    try {
      return use();
    } finally {
      this.routines.rewind(mark);
    }
  }

  release(): void {
    this.routines.rewind(this.empty);
    this.isBusy = false;
    if (!this.isHome) released.push(this.weakly);
  }

  /** A new array that holds anything. Its address is its `byteOffset`. */
  doubles(count: number): Float64Array {
    const address = this.allocate(8 * count);
    return new Float64Array(this.buffer, address, count);
  }

  ints(count: number): Int32Array {
    const address = this.allocate(4 * count);
    return new Int32Array(this.buffer, address, count);
  }

  /** For reading only: the array itself if it is resident here, and else a copy. */
  addressOf(array: Float64Array): Address {
    return homes.get(array.buffer) === this ? array.byteOffset : this.copyOf(array);
  }

  copyOf(array: Float64Array | Int32Array): Address {
    const address = this.allocate(array.byteLength);
    if (array instanceof Int32Array) this.allInts.set(array, address / 4);
    else this.allDoubles.set(array, address / 8);
    return address;
  }

  /** A copy that outlasts the workspace. */
  read(address: Address, count: number): Float64Array {
    const first = (address >>> 0) / 8;
    this.view(8 * (first + count));
    return this.allDoubles.slice(first, first + count);
  }

  /** Room that holds anything. */
  allocate(bytes: number): Address {
    const address = this.routines.allocate(bytes) >>> 0;
    this.view(address + bytes);
    return address;
  }

  private view(end: number): void {
    if (end > this.size) {
      this.buffer = this.memory.buffer;
      this.size = this.buffer.byteLength;
      this.allDoubles = new Float64Array(this.buffer);
      this.allInts = new Int32Array(this.buffer);
    }
  }
}

let compiled: WebAssembly.Module | undefined;

/** A memory cannot shrink. Held weakly, it serves the next matrix if one comes soon, and is collected if not. */
const released: WeakRef<Workspace>[] = [];

const homes = new WeakMap<ArrayBufferLike, Workspace>();

/** In multiplications: any solve reads its matrix some fifteen times. */
const WORK_PER_RESIDENT_BYTE = 7;

const PAGE = 65536;
const FIRST_PAGES = 32;

/** A browser without SharedArrayBuffer still makes a shared memory. It only refuses to send it to another thread. */
function createMemory(): WebAssembly.Memory {
  const pages = Math.floor(host.memory.largestWorkspace() / PAGE);
  return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: Math.max(FIRST_PAGES, pages), shared: true });
}

function refuse(bytes: number): never {
  const estimate = (Math.ceil((10 * bytes) / GIGABYTE) / 10).toFixed(1);
  const limit = bytes > 3.99 * GIGABYTE ? 'WebAssembly can address only 4 GB' : 'the system would not give that much';
  throw new TooLargeError(
    `The matrix and its factors need about ${estimate} GB of memory, and ${limit}. ${host.memory.cap?.advice ?? ''}`.trim(),
  );
}
