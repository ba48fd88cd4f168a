import { inject } from 'vitest';

/** A few cases in `npm test`, and all in `test:ci`, which runs every file that imports this. */
export const fewOrAll = (few, all) => (inject('isThorough') ? all : few);
