import { defineConfig } from 'vitest/config';

// The limits only stop a hang: the first run compiles Go's standard library, and its compiler for the browser.
const limits = { testTimeout: 600_000, hookTimeout: 900_000, expect: { poll: { timeout: 30_000 } } };
const project = (name: string, include: string, exclude: string[] = []) => ({
  test: { name, include: [`${include}/**/*.test.ts`], exclude, ...limits },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('main', 'test', ['test/ci/**', 'test/real-pages/**']),
      project('ci', 'test/ci'),
      project('real-pages', 'test/real-pages'),
    ],
  },
});
