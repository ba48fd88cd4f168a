import { groupBy } from '../../core/collections.ts';
import type { Colors } from '../../core/colors.ts';
import { count, shorten, showControls } from '../../core/text.ts';
import { type Cause, helpFor } from '../../examples/causes.ts';
import type { Verdict } from '../verdict.ts';

/** With these limits, the report fits a screen. */
const mostCauses = 6;
const mostPlaces = 3;
const mostSubjects = 6;

const placeOf = ({ plan, example }: Verdict): string => `${plan.page.source.label}:${example.block.line}`;

function listed(items: string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** What was not checked, by cause, each with its places and the one thing that would have it checked. */
export function uncheckedReport(verdicts: Verdict[], showsAll: boolean, colors: Colors): string {
  const gaps = verdicts.filter(({ status, cause }) => status === 'unchecked' || (status === 'passed' && cause));
  const distinct = [...new Map(gaps.map((verdict) => [placeOf(verdict), verdict])).values()];
  const causeOf = ({ cause, note }: Verdict): Cause =>
    cause ?? { kind: 'other', what: note.charAt(0).toUpperCase() + note.slice(1), help: '' };
  const groups = [
    ...groupBy(distinct, (verdict) => [causeOf(verdict).what, causeOf(verdict).help].join()).values(),
  ].sort((a, b) => b.length - a.length);
  const isHarmless = ([first]: Verdict[]): boolean => causeOf(first as Verdict).isHarmless === true;
  const telling = showsAll ? groups : groups.filter((group) => !isHarmless(group));
  const lines = telling.slice(0, showsAll ? undefined : mostCauses).flatMap((group) => {
    const all = group.map(causeOf);
    const cause = { ...(all[0] as Cause), imports: all[0]?.imports && all.flatMap(({ imports = [] }) => imports) };
    const subjects = [...new Set(all.flatMap(({ subject }) => subject ?? []))].map((subject) => shorten(subject, 60));
    const what = `${cause.what.charAt(0).toUpperCase()}${cause.what.slice(1)}`;
    const places = showsAll
      ? group.map((verdict) => `${placeOf(verdict)}: ${verdict.note}`)
      : [listed(group.map(placeOf), mostPlaces)];
    return [
      colors.yellow(
        showControls(
          `  ${what} (${group.length})${subjects.length > 0 ? `: ${listed(subjects, showsAll ? Infinity : mostSubjects)}` : ''}`,
        ),
      ),
      ...places.map((place) => colors.dim(`    ${showControls(place)}`)),
      ...(cause.help ? [`    ${showControls(helpFor(cause, showsAll ? Infinity : mostSubjects))}`] : []),
    ];
  });
  const rest = showsAll ? [] : groups.filter((group) => isHarmless(group) || telling.indexOf(group) >= mostCauses);
  if (lines.length === 0) return '';
  const others = rest.length > 0 ? [`  And ${count(rest.flat().length, 'other block')}.`] : [];
  return `${['Not checked, or not in full:', ...lines, ...others, ...(showsAll ? [] : [colors.dim('  --unchecked lists every block with its reason.')])].join('\n')}\n\n`;
}
