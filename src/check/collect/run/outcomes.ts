import type { Fault, Outcome } from '../../facts.ts';

/** The outcomes of one page's blocks. A file or a job gets its verdict some time after its turn. */
export class Outcomes {
  readonly #byBlock = new Map<number, Outcome>();

  all(): Outcome[] {
    return [...this.#byBlock.values()];
  }

  /** Nothing that is found later takes a failure back. */
  revise(outcome: Outcome): void {
    if (!this.#byBlock.get(outcome.block)?.faults.length) this.#byBlock.set(outcome.block, outcome);
  }

  /** For a cause that explains whatever else was found. */
  replace(outcome: Outcome): void {
    this.#byBlock.set(outcome.block, outcome);
  }

  addFault(block: number, fault: Fault): void {
    this.#byBlock.set(block, { block, faults: [...(this.#byBlock.get(block)?.faults ?? []), fault] });
  }
}
