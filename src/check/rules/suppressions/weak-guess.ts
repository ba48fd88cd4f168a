import { causes } from '../../../examples/causes.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** The finding rests on a guess at what a free name means. */
export const weakGuess: ExcuseRule<CodeFacts> = {
  name: 'weak-guess',
  excuse({ finding, code }) {
    if (!finding.restsOnGuess) return undefined;
    const note = 'it does not fit what its free names mean elsewhere, which may be another step or example';
    // The block was checked again without the guess. But that could not look for a library's name.
    return { because: code, reason: finding.isOfLibrary ? { note, cause: causes.guess } : undefined };
  },
};
