/** What it costs to score one line or cell against another: about the tokens of the two. */
export const stepsPerComparison = 20;

/** A cap on steps, not on time, so that every run gives the same diff. Past it, comparisons get coarser. */
export class Budget {
  #left: number;

  constructor(steps: number) {
    this.#left = steps;
  }

  /** Spends `steps` if there are that many. */
  afford(steps: number): boolean {
    if (steps > this.#left) return false;
    this.#left -= steps;
    return true;
  }
}
