import { createHash } from 'node:crypto';

export function hashBytes(bytes: string | Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 32);
}

export function hashOf(...values: unknown[]): string {
  return hashBytes(JSON.stringify(values));
}
