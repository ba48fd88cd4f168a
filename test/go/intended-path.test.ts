import { expect, test } from 'vitest';
import { intendedPaths } from '../../src/go/intended-path.ts';

test.each([
  ['example.com/lamp', 'example.com/lamp/v2'],
  ['example.com/Lamp/v3/bulb', 'example.com/lamp/v2/bulb'],
  ['example.com/lmap/v2', 'example.com/lamp/v2'],
  ['example.com/example.com/lamp/v2', 'example.com/lamp/v2'],
  ['example.com/lamp.v1', 'example.com/lamp/v2'],
  ['example.com/lamp/v2', undefined],
  ['example.com/lamb', undefined],
  ['example.com/l4mp', undefined],
  ['example.com/other', undefined],
])('%s is meant to be %s', (written, meant) => {
  expect(intendedPaths(written, ['example.com/lamp/v2'])[0]).toBe(meant);
});
