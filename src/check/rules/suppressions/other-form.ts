import type { RunResult } from '../../facts.ts';
import type { SuppressionReason, SuppressionRule } from '../rule.ts';

export const otherForm: SuppressionRule = {
  name: 'other-form',
  doc: `Suppresses a difference in output that is only in blank lines, in the order and layout of JSON, or in a log's member
for the present time. The block passes. This holds for marked blocks too, unless they are marked \`exact\`.`,
  example: `~~~console
$ echo '{"watts":60,"on":true}'
{"on": true, "watts": 60}
~~~`,
  command: differsInForm,
  program: differsInForm,
};

function differsInForm({ difference }: RunResult): SuppressionReason {
  const shown = difference?.lines.find(({ change, text }) => change !== 'added' && text.trim());
  return difference?.isOnlyForm ? { because: shown?.text ?? '' } : undefined;
}
