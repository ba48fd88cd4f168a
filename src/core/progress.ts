import { shorten, showControls } from './text.ts';

/** Tells the user what is going on, apart from the results. */
export interface Progress {
  say(message: string): void;
  warn(message: string): void;
  /** Reports a numbered step. On a terminal it overwrites the line of the previous step. */
  step(number: number, total: number, label: string): void;
  /** Awaits `work`, and prints "Still ACTIVITY" whenever nothing has been printed for a few seconds. */
  during<T>(activity: string, work: Promise<T>): Promise<T>;
  clear(): void;
}

/** The milliseconds without output after which `during` says that work is still going on. */
const longestSilence = 4000;

/** Reports progress to a stream. On a terminal the steps share one line; elsewhere each has its own. */
export function progressTo(stream: NodeJS.WriteStream): Progress {
  const isLive = stream.isTTY && process.env.TERM !== 'dumb';
  let isShowingStep = false;
  let lastSaid = performance.now();
  const clear = (): void => {
    if (isShowingStep) stream.write('\r\x1b[K');
    isShowingStep = false;
  };
  const say = (message: string): void => {
    clear();
    stream.write(`${showControls(message)}\n`);
    lastSaid = performance.now();
  };
  const show = (line: string): void => {
    clear();
    stream.write(isLive ? shorten(showControls(line), (stream.columns || 80) - 1) : `${showControls(line)}\n`);
    isShowingStep = isLive;
    lastSaid = performance.now();
  };
  return {
    say,
    clear,
    warn: (message) => say(`warning: ${message}`),
    step: (number, total, label) => show(`[${number}/${total}] ${label}`),
    during(activity, work) {
      const start = performance.now();
      const timer = setInterval(() => {
        const now = performance.now();
        if (now - lastSaid > longestSilence) show(`Still ${activity} (${Math.round((now - start) / 1000)}s)`);
      }, 500);
      return work.finally(() => clearInterval(timer));
    },
  };
}
