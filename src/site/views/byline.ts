import { bylineOf } from '../../page/generator-keys.ts';
import type { Header } from '../../page/types.ts';

/** A post's authors and date, for below its title. The date is the day that was written, in whatever zone. */
export function bylineFor(header: Header, lang: string): string[] {
  const { date, authors } = bylineOf(header);
  const day = new Date(`${/^\d{4}-\d\d-\d\d/.exec(date ?? '')?.[0]}T00:00Z`);
  // An unknown language falls back to English, and not to the machine's locale.
  const shown = Number.isNaN(day.getTime())
    ? date
    : day.toLocaleDateString([/^[a-z]{2,3}(?=-|$)/i.exec(lang)?.[0] ?? 'en', 'en'], {
        dateStyle: 'long',
        timeZone: 'UTC',
      });
  return [authors.join(', '), shown].flatMap((part) => part || []);
}
