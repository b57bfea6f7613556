// One instance serves one matrix at a time, so its memory is a stack: take from the top, and rewind to a mark.

/** Throws in the host, which names the size. */
declare function refuse(bytes: f64): void;

const PAGE: f64 = 65536;
const MOST_PAGES: f64 = 65535;

let top: usize = (__heap_base + 64) & ~15;

/** Sizes are floating-point, so that one past 4 GB is refused and does not wrap. The bytes hold anything. */
export function allocate(bytes: f64): usize {
  reserve(bytes);
  const start = top;
  top = (start + usize(bytes) + 15) & ~15;
  return start;
}

/** Makes sure that this much more can be allocated. */
export function reserve(bytes: f64): void {
  const end = f64(top) + bytes + 16;
  const pages = f64(memory.size());
  if (end <= pages * PAGE) return;
  const wanted = min(ceil((1.125 * end) / PAGE), MOST_PAGES);
  if (end > wanted * PAGE || memory.grow(i32(wanted - pages)) < 0) refuse(end);
}

export function mark(): usize {
  return top;
}

/** Frees all that lies past the address. */
export function rewind(address: usize): void {
  top = (address + 15) & ~15;
}

export function record<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

export function ints(count: i32): Ints {
  return changetype<Ints>(allocate(4 * f64(count)));
}

export function filledInts(count: i32, value: i32): Ints {
  const array = ints(count);
  for (let i = 0; i < count; i++) array[i] = value;
  return array;
}

export function doubles(count: f64): Doubles {
  return changetype<Doubles>(allocate(8 * count));
}

export function filledDoubles(count: i32, value: f64): Doubles {
  const array = doubles(count);
  array.fill(value, count);
  return array;
}

/** A bare address read as an array, with no length and no checks. */
@unmanaged
export class Ints {
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (usize(i) << 2));
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (usize(i) << 2), value);
  }

  @inline from(i: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + (usize(i) << 2));
  }

  @inline swap(i: i32, j: i32): void {
    const held = this[i];
    this[i] = this[j];
    this[j] = held;
  }

  /** Where the value is among the first `count` entries, which ascend; or −1. */
  @inline placeOf(value: i32, count: i32): i32 {
    let low = 0;
    for (let left = count, half = count >> 1; half > 0; half = left >> 1) {
      low += this[low + half] <= value ? half : 0;
      left -= half;
    }
    return count > 0 && this[low] === value ? low : -1;
  }

  copy(source: Ints, count: i32): void {
    for (let i = 0; i < count; i++) this[i] = source[i];
  }
}

@unmanaged
export class Doubles {
  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(this.address + (usize(i) << 3));
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(this.address + (usize(i) << 3), value);
  }

  @inline from(i: i32): Doubles {
    return changetype<Doubles>(this.address + (usize(i) << 3));
  }

  /** Entries i and i + 1. */
  @inline pair(i: i32): v128 {
    return v128.load(this.address + (usize(i) << 3));
  }

  @inline setPair(i: i32, value: v128): void {
    v128.store(this.address + (usize(i) << 3), value);
  }

  @inline swap(i: i32, j: i32): void {
    const held = this[i];
    this[i] = this[j];
    this[j] = held;
  }

  fill(value: f64, count: i32): void {
    for (let i = 0; i < count; i++) this[i] = value;
  }

  // The bulk instructions call into the engine, which pays only for long runs.

  clear(count: i32): void {
    if (count > 32) memory.fill(this.address, 0, usize(count) << 3);
    else for (let i = 0; i < count; i++) this[i] = 0;
  }

  /** The source may overlap if it lies higher. */
  copy(source: Doubles, count: i32): void {
    if (count > 32) memory.copy(this.address, source.address, usize(count) << 3);
    else for (let i = 0; i < count; i++) this[i] = source[i];
  }
}
