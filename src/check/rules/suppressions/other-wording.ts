import { causes } from '../../../examples/causes.ts';
import { hasCrash } from '../../compare/failures.ts';
import { compilerErrorsIn } from '../divergence.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** It fails to compile, as the page shows, but this Go words the errors otherwise. */
export const otherWording: ExcuseRule<CommandFacts> = {
  name: 'other-wording',
  excuse({ step: { output }, run }) {
    const because = output.find((line) => /\.go:\d+/.test(line));
    const rest = output.filter((line) => !/\.go:\d+|^FAIL/.test(line));
    if (!because || compilerErrorsIn(run.printed).length === 0 || hasCrash(rest)) return undefined;
    return { because, reason: { note: 'it fails to compile as the page says, in other words', cause: causes.machine } };
  },
};
