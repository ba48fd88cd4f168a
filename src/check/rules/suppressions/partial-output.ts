import type { SuppressionRule } from '../rule.ts';

export const partialOutput: SuppressionRule = {
  name: 'partial-output',
  doc: `Suppresses a difference where the page shows just a part of what a program prints, for one of two reasons: the block
is an excerpt of the program, or a comment above the line that prints gives the value alone. The block passes.`,
  example: `~~~go
// Output: 2
fmt.Println("lamps:", 2)
~~~`,
  program: ({ showsPart, expected }) => (showsPart ? { because: expected?.lines[0] ?? '' } : undefined),
};
