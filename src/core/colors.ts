import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const plainColors: Colors = picocolors.createColors(false);

/** Returns functions that colour text only if `stream` is a terminal, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb';
  return picocolors.createColors(!NO_COLOR && Boolean(isWanted));
}
