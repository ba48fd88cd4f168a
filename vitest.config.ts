import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// The limits only stop a hang: the first run compiles Go's standard library, and its compiler for the browser.
const limits = { testTimeout: 600_000, hookTimeout: 900_000, expect: { poll: { timeout: 30_000 } } };
const project = (name: string, folders: string[], exclude: string[] = []) => ({
  test: {
    name,
    include: folders.map((folder) => `${folder}/**/*.test.ts`),
    exclude,
    globalSetup: 'test/support/run-folder.ts',
    ...limits,
  },
});

const quickFolders = ['diff', 'examples', 'page', 'playground', 'plugins', 'versions'].map((name) => `test/${name}`);
const slowestFirst = ['e2e/playground', 'e2e/site', 'check/', 'cli/build', 'e2e/', 'site/', 'cli/'];

/** A long file that starts last runs alone. Vitest would go by size on a new machine, and size says little here. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      [...slowestFirst, ''].findIndex((start) => moduleId.includes(`/test/${start}`));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    // One more than the cores, since a file often waits for a browser. Past a few, the longest file sets the time.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    sequence: { sequencer: SlowestFirst },
    projects: [
      project('main', ['test'], ['test/ci/**', 'test/real-pages/**']),
      project('quick', quickFolders),
      project('ci', ['test/ci']),
      project('real-pages', ['test/real-pages']),
    ],
  },
});
