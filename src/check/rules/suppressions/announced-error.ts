import { causes } from '../../../examples/causes.ts';
import type { Label } from '../../../examples/fragments.ts';
import type { GoReport } from '../../facts.ts';
import { isWrongName, mentions } from '../names.ts';
import type { SuppressionRule } from '../rule.ts';

export const announcedError: SuppressionRule = {
  name: 'announced-error',
  doc: `Suppresses errors where the sentence before or after the block says that it does not compile. A comment such as
\`// compile error\` says that of its own line or, if it stands alone, of the lines down to a blank one. A missing name counts
as the announced error only if nothing else is wrong there, and the block is then unchecked.`,
  example: `This code does not compile:

~~~go
lamp.Light("one")
~~~`,
  typeError({ reported, fragment: { says }, types }) {
    const labels: Label[] = [...(says?.wrong ?? []), ...(says?.announcement ? [{ words: says.announcement }] : [])];
    const covers = ({ lines }: Label, { line }: GoReport): boolean => lines?.includes(line) ?? true;
    const label = labels.find((each) => covers(each, reported));
    if (!label) return undefined;
    const isPlausible = (each: GoReport): boolean =>
      !(isWrongName(each) || each.isTypo) || mentions(label.words, each.name ?? '');
    if (isPlausible(reported)) return { because: label.words };
    // A missing name may be the announced error if nothing else is, but it may also be a mistake of the author's.
    const candidates = (types.diagnostics ?? []).filter((each) => covers(label, each));
    const likeliest = candidates.find(isPlausible) ?? candidates.find(({ isTypo }) => !isTypo) ?? candidates[0];
    if (likeliest?.rule !== reported.rule || likeliest.name !== reported.name) return undefined;
    const note = `the page announces an error, which may be this: ${reported.message}`;
    return { because: label.words, reason: { note, cause: causes.announced } };
  },
  compileError: ({ file }) =>
    file?.inferred && file.mayFail && !file.parsedOnly ? { because: file.mayFail, confirms: 'says' } : undefined,
};
