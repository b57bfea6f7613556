/** A budget in rough floating-point operations. It is counted, not timed, so that every search repeats exactly. */
export class Work {
  constructor(private left: number) {}

  /** Takes the amount if it is there. */
  spend(amount: number): boolean {
    if (amount > this.left) return false;
    this.left -= amount;
    return true;
  }
}
