import { lacksFile, lacksModules } from '../../../examples/causes.ts';
import { unmatchedEmbedIn } from '../../compare/go-output.ts';
import type { Missing } from '../../facts.ts';
import { quoteOf } from '../commands.ts';
import type { SuppressionReason, SuppressionRule } from '../rule.ts';

export const lacking: SuppressionRule = {
  name: 'lacking',
  doc: `Suppresses the failure of a step that needs a program, file, package, server or network which neither the page nor the
machine has. A typo of a name that the page provides, as in \`go run mian.go\`, still fails. It also covers a marked request
to a server that the Go block before it shows, and that no command starts.`,
  example: `~~~
$ lampctl on
~~~`,
  guessedCommand: ({ step, missing }) => isMissing(missing, step.command),
  job: ({ step, missing }) => isMissing(missing, step.command),
  program: (fact) =>
    fact.expected?.outputBlock?.isGuess || fact.isFragment || fact.isOutsideItsFolder
      ? isMissing(fact.missing, quoteOf(fact))
      : undefined,
  compileError({ file, program, missing, missesOwnPackage, output }) {
    if (file && !file.inferred) return undefined;
    const packages = missing.join(', ');
    if (packages && !missesOwnPackage)
      return { because: packages, reason: { note: `it needs ${packages}`, cause: lacksModules(missing) } };
    const pattern = file || program?.passedTypes ? unmatchedEmbedIn(output) : undefined;
    return pattern
      ? { because: pattern, reason: { note: `it embeds ${pattern}`, cause: lacksFile(pattern) } }
      : undefined;
  },
};

function isMissing(missing: Missing | undefined, because: string): SuppressionReason {
  return missing && !missing.isTypo ? { because, reason: missing } : undefined;
}
