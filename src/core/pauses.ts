import { setImmediate } from 'node:timers/promises';

const longestStretch = 10;

/** For a long loop: gives a pause to await now and then, in which Ctrl-C and other threads are heard. */
export function pauses(): () => Promise<void> | undefined {
  let due = performance.now() + longestStretch;
  return () => {
    if (performance.now() < due) return undefined;
    return setImmediate().then(() => {
      due = performance.now() + longestStretch;
    });
  };
}
