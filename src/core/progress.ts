import { shorten, showControls } from './text.ts';

/** Tells the user what is going on, apart from the results. */
export interface Progress {
  say(message: string): void;
  warn(message: string): void;
  /** Replaces the last step's line on a terminal. */
  step(number: number, total: number, label: string): void;
  clear(): void;
}

/** On a terminal the steps share one line; elsewhere each has its own. */
export function progressTo(stream: NodeJS.WriteStream): Progress {
  const isLive = stream.isTTY && process.env.TERM !== 'dumb';
  let isShowingStep = false;
  const clear = (): void => {
    if (isShowingStep) stream.write('\r\x1b[K');
    isShowingStep = false;
  };
  const say = (message: string): void => {
    clear();
    stream.write(`${showControls(message)}\n`);
  };
  return {
    say,
    clear,
    warn: (message) => say(`warning: ${message}`),
    step(number, total, label) {
      const line = `[${number}/${total}] ${label}`;
      if (!isLive) return say(line);
      clear();
      stream.write(shorten(showControls(line), (stream.columns || 80) - 1));
      isShowingStep = true;
    },
  };
}
