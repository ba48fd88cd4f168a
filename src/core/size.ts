const unitBytes: Record<string, number> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };

/** Parses `512MiB`, `4GB` or `1.5g` into bytes. All units are powers of two. */
export function parseSize(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmgt])(?:i?b)?$/.exec(text.toLowerCase()) ?? [];
  return Math.round(Number(amount) * (unitBytes[unit] ?? 0)) || undefined;
}

export function formatSize(bytes: number): string {
  const [unit = 'k', size = 1024] = Object.entries(unitBytes).findLast(([, each]) => bytes >= each) ?? [];
  return `${Number((bytes / size).toFixed(1))} ${unit.toUpperCase()}iB`;
}
