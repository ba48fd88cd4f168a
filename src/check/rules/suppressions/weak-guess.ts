import { causes } from '../../../examples/causes.ts';
import type { SuppressionRule } from '../rule.ts';

export const weakGuess: SuppressionRule = {
  name: 'weak-guess',
  doc: `Suppresses an error that rests on an [uncertain guess](fragments.md#where-names-come-from) at the type of a variable
that the block does not declare.`,
  example: `~~~go
deskLamp.Dim("half")
~~~`,
  typeError({ reported, code }) {
    if (!reported.restsOnGuess) return undefined;
    const note = 'it does not fit what its free names mean elsewhere, which may be another step or example';
    // The block was checked again without the guess, but that check could not tell whether a library has the name.
    return { because: code, reason: reported.isOfLibrary ? { note, cause: causes.guess } : undefined };
  },
};
