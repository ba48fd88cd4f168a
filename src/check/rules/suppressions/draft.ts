import { isWrongName } from '../names.ts';
import type { SuppressionRule } from '../rule.ts';

export const draft: SuppressionRule = {
  name: 'draft',
  doc: `Suppresses errors in a file that the page replaces before anything compiles it. The file must still parse, and use no
name that a library lacks.`,
  example: `~~~go file=lamp.go
package lamp

var watts = rated
~~~

~~~go file=lamp.go
package lamp

var watts = 60
~~~`,
  typeError: ({ reported, isReplacedBeforeUse, code }) =>
    isReplacedBeforeUse && reported.rule !== 'syntax' && !isWrongName(reported) ? { because: code } : undefined,
  compileError: ({ file }) => (file?.parsedOnly === 'replaced' ? { because: file.name } : undefined),
};
