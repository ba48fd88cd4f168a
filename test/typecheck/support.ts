import { fileURLToPath } from 'node:url';
import { withHistory } from '../../src/check/collect/types/history.ts';
import { withoutWords } from '../../src/check/collect/types/type-pages.ts';
import { joined } from '../../src/check/facts.ts';
import { verdictOn } from '../../src/check/judge/judge.ts';
import { evidenceOfTypes } from '../../src/check/rules/type-checker.ts';
import { Cache } from '../../src/core/cache.ts';
import { findToolchains } from '../../src/go/toolchains.ts';
import { typeCheck } from '../../src/go/type-checker.ts';
import { sharedCache } from '../support/project.ts';

export const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));
export const cache = new Cache(sharedCache);
export const [toolchain] = (await findToolchains(cache)).toolchains;

const dir = `${fixtures}/kiosk`;
const kiosk = { dir, env: { GOPROXY: 'off' }, project: [{ path: 'example.com/kiosk', dir }], listed: [], requires: [] };

/** The facts and the verdict on each block of some pages, against the library in fixtures/kiosk. */
export async function checkPages(pages, { language = '1.19', place = {} } = {}) {
  const asked = pages.map((page) => ({
    report: true,
    packages: [],
    ...page,
    fragments: page.fragments.map(withoutWords),
  }));
  const request = { contexts: [{ ...kiosk, ...place }], language, pages: asked };
  const answer = await withHistory(await typeCheck(request, toolchain, cache), { cache, standing: [] });
  return answer.pages.map((blocks, at) =>
    blocks.map((facts, index) => {
      const evidence = evidenceOfTypes({ index, fragment: pages[at].fragments[index], facts, isDraft: false });
      const outcome = evidence.advice ? joined(evidence.outcome, evidence.advice) : evidence.outcome;
      return {
        ...facts,
        ...outcome,
        ...verdictOn(outcome, () => undefined),
        missingImports: outcome.cause?.imports ?? [],
      };
    }),
  );
}

export const marked = (...texts) => ({ fragments: texts.map((text) => ({ text, isMarked: true })) });
