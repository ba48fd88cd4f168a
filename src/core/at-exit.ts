// Node hears a signal only between two pieces of synchronous work. So docproof listens only while it has something to
// clean up; at any other time Ctrl-C ends it at once.

const cleanUps = new Set<() => void>();
const signalStatuses = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
let isSignalled = false;

function exitFor(signal: keyof typeof signalStatuses): never {
  isSignalled = true;
  return process.exit(signalStatuses[signal]);
}

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

function listen(method: 'on' | 'off'): void {
  process[method]('exit', cleanUpAll);
  for (const signal of Object.keys(signalStatuses)) process[method](signal, exitFor);
}

/**
 * Runs `cleanUp` once: when the returned function is called, or else when the process ends. `isInterrupted` is true if a
 * signal such as Ctrl-C is ending it.
 */
export function atExit(cleanUp: (isInterrupted: boolean) => void): () => void {
  const once = (): void => {
    if (!cleanUps.delete(once)) return;
    cleanUp(isSignalled);
    if (cleanUps.size === 0) listen('off');
  };
  if (cleanUps.size === 0) listen('on');
  cleanUps.add(once);
  return once;
}
