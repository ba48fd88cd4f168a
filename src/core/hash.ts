import { hash } from 'node:crypto';

/** The first 128 bits of SHA-256, in hex. */
export function hashBytes(bytes: string | Uint8Array): string {
  return hash('sha256', bytes).slice(0, 32);
}

/** Hashes values as JSON, so the order of keys counts and the content of a `Map` or `Set` does not. */
export function hashOf(...values: unknown[]): string {
  return hashBytes(JSON.stringify(values));
}
