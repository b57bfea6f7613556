import { Doubles, filledDoubles, filledInts, Ints, ints, record } from './memory';

export const NO_SIGNS = changetype<Doubles>(0);

export function positiveSigns(n: i32): Doubles {
  return filledDoubles(n, 1);
}

/** A breadth-first search for the signs with signᵢ · Mᵢⱼ = signⱼ · Mⱼᵢ. */
@unmanaged
export class Signs {
  n: i32;
  /** 0 until the row is reached. */
  values: Doubles;
  done: Ints;
  queue: Ints;
  visited: i32;
  reached: i32;
  nextRoot: i32;

  static create(n: i32): Signs {
    const signs = record<Signs>();
    signs.n = n;
    signs.values = filledDoubles(n, 0);
    signs.done = filledInts(n, 0);
    signs.queue = ints(n);
    signs.visited = 0;
    signs.reached = 0;
    signs.nextRoot = 0;
    return signs;
  }

  /** A row that has its sign and is now to be linked to the others, or −1 at the end. */
  nextRow(): i32 {
    if (this.visited === this.n) return -1;
    if (this.visited === this.reached) {
      while (this.values[this.nextRoot] !== 0) this.nextRoot++;
      this.reach(this.nextRoot, 1);
    }
    const row = this.queue[this.visited++];
    this.done[row] = 1;
    return row;
  }

  @inline isDone(row: i32): bool {
    return this.done[row] !== 0;
  }

  /** False when the entry (i, j) and its mirror image contradict the signs so far. */
  @inline link(i: i32, j: i32, entry: f64, mirror: f64): bool {
    if (this.values[j] === 0 && entry !== 0) this.reach(j, entry === mirror ? this.values[i] : -this.values[i]);
    return this.values[j] === 0 ? mirror === 0 : this.values[i] * entry === this.values[j] * mirror;
  }

  reach(row: i32, sign: f64): void {
    this.values[row] = sign;
    this.queue[this.reached++] = row;
  }
}
