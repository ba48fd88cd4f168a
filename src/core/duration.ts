const unitMilliseconds: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const longestTimer = 2 ** 31 - 1;

/**
 * Parses `500ms`, `30s`, `1m30s` or a bare number of seconds into milliseconds. Returns undefined for zero or bad text.
 */
export function parseDuration(text: string): number | undefined {
  const withUnit = /^[\d.]+$/.test(text) ? `${text}s` : text;
  if (!/^(\d+(\.\d+)?(ms|s|m|h))+$/.test(withUnit)) return undefined;
  let total = 0;
  for (const [, amount, unit] of withUnit.matchAll(/([\d.]+)(ms|s|m|h)/g)) {
    total += Number(amount) * (unitMilliseconds[unit as string] as number);
  }
  return total > 0 ? Math.min(total, longestTimer) : undefined;
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)}ms` : `${Number((milliseconds / 1000).toFixed(1))}s`;
}
