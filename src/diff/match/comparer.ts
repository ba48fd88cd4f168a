import { getOrAdd } from '../../core/collections.ts';
import type { Budget } from '../budget.ts';
import type { Leaf } from '../read/leaves.ts';
import type { UrlKey } from '../read/markup.ts';
import { tokensOf } from '../read/tokens.ts';
import { type Edit, wordEdits } from './edits.ts';
import { type Bag, bagOf, likeness, sharedWeight } from './similarity.ts';

/** A likeness of 1 means equal text, which the same words in another order or case are not. */
const mostForUnequal = 0.99;

/** Compares leaves, and remembers what it has worked out about them. */
export class Comparer {
  readonly budget: Budget;
  readonly urlKey: UrlKey;
  readonly #tokens = new Map<Leaf, string[]>();
  readonly #bags = new Map<Leaf, Bag>();
  readonly #edits = new Map<Leaf, Map<Leaf, Edit[]>>();

  constructor(budget: Budget, urlKey: UrlKey) {
    this.budget = budget;
    this.urlKey = urlKey;
  }

  tokens(leaf: Leaf): string[] {
    return getOrAdd(this.#tokens, leaf, () => tokensOf(leaf.inline));
  }

  bag(leaf: Leaf): Bag {
    return getOrAdd(this.#bags, leaf, () => bagOf(this.tokens(leaf)));
  }

  edits(old: Leaf, now: Leaf): Edit[] {
    const known = getOrAdd(this.#edits, old, () => new Map<Leaf, Edit[]>());
    return getOrAdd(known, now, () => wordEdits(this.tokens(old), this.tokens(now), this.budget));
  }

  /** How alike two leaves' words are, in any order, from 0 to 1. */
  likeness(old: Leaf, now: Leaf): number {
    if (old.key === now.key) return 1;
    if (old.kind !== now.kind) return 0;
    const [left, right] = [this.bag(old), this.bag(now)];
    return Math.min(mostForUnequal, likeness(sharedWeight(left, right), left.weight, right.weight));
  }
}
