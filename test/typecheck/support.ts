import { fileURLToPath } from 'node:url';
import { Cache } from '../../src/core/cache.ts';
import { findToolchains } from '../../src/go/toolchains.ts';
import { typeCheck } from '../../src/go/type-checker.ts';
import { sharedCache } from '../support/project.ts';

export const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));
export const cache = new Cache(sharedCache);
export const [toolchain] = (await findToolchains(cache)).toolchains;

/** Checks pages against the library in fixtures/kiosk. */
export const checkPages = (pages, overrides = {}) =>
  typeCheck(
    {
      dir: `${fixtures}/kiosk`,
      env: { GOPROXY: 'off' },
      project: ['example.com/kiosk'],
      modules: [],
      language: '1.19',
      pages: pages.map((page) => ({ report: true, packages: [], ...page })),
      ...overrides,
    },
    toolchain,
    cache,
  );

export const marked = (...texts) => ({ fragments: texts.map((text) => ({ text, isMarked: true })) });
