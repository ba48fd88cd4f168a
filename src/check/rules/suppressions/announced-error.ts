import { causes } from '../../../examples/causes.ts';
import type { Label } from '../../../examples/fragments.ts';
import type { GoDiagnostic } from '../../../go/type-checker.ts';
import { isBeyondIntent, mentions } from '../names.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** A sentence beside the block, or a comment at the line, says that it does not compile. */
export const announcedError: ExcuseRule<CodeFacts> = {
  name: 'announced-error',
  excuse({ finding, fragment: { says }, block }) {
    const labels: Label[] = [...(says?.wrong ?? []), ...(says?.announcement ? [{ words: says.announcement }] : [])];
    const covers = ({ lines }: Label, { line }: GoDiagnostic): boolean => lines?.includes(line) ?? true;
    const label = labels.find((each) => covers(each, finding));
    if (!label) return undefined;
    const isName = (each: GoDiagnostic): boolean => isBeyondIntent(each) || each.isTypo === true;
    if (!isName(finding) || mentions(label.words, finding.name ?? '')) return { because: label.words };
    // A missing name is the announced error only if nothing else is, and even then it may be a second one.
    const rivals = (block.diagnostics ?? []).filter((each) => covers(label, each));
    const likeliest =
      rivals.find((each) => !isName(each) || mentions(label.words, each.name ?? '')) ??
      rivals.find(({ isTypo }) => !isTypo) ??
      rivals[0];
    if (likeliest?.message !== finding.message) return undefined;
    return {
      because: label.words,
      reason: { note: `the page announces an error, which may be this: ${finding.message}`, cause: causes.announced },
    };
  },
};
