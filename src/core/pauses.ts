import { setImmediate } from 'node:timers/promises';

const longestStretch = 10;

/**
 * Returns a function to await in a long loop. Every 10 ms it yields to the event loop, for signals and other threads.
 */
export function pauses(): () => Promise<void> | undefined {
  let due = performance.now() + longestStretch;
  return () => {
    if (performance.now() < due) return undefined;
    return setImmediate().then(() => {
      due = performance.now() + longestStretch;
    });
  };
}
