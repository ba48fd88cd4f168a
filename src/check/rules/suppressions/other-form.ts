import type { Excuse, Fault } from '../../facts.ts';

export const otherFormName = 'other-form';

/** The output says the same in another form. This holds for marked blocks too, unless they are `exact`. */
export function otherForm({ isOnlyForm, difference = [] }: Fault): Excuse | undefined {
  const shown = difference.find(({ change, text }) => change !== 'added' && text.trim());
  return isOnlyForm ? { rule: otherFormName, because: shown?.text ?? '' } : undefined;
}
