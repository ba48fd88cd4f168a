import { causes } from '../../../examples/causes.ts';
import { hasCrash } from '../../compare/failures.ts';
import { compilerErrorsIn } from '../../compare/go-output.ts';
import type { SuppressionRule } from '../rule.ts';

export const otherWording: SuppressionRule = {
  name: 'other-wording',
  doc: 'Suppresses a difference where a command fails to compile, as the page shows, but this Go words the errors differently.',
  example: `Create \`main.go\`:

~~~go
package main

func main() { var watts int }
~~~

~~~
$ go run main.go
./main.go:3: watts declared and not used
~~~`,
  guessedCommand({ step: { output }, printed }) {
    const because = output.find((line) => /\.go:\d+/.test(line));
    const rest = output.filter((line) => !/\.go:\d+|^FAIL/.test(line));
    if (!because || compilerErrorsIn(printed).length === 0 || hasCrash(rest)) return undefined;
    return { because, reason: { note: 'it fails to compile as the page says, in other words', cause: causes.machine } };
  },
};
