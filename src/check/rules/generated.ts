// Written by `npm run generate`, from the files in diagnostics/.
import { compileFail } from './diagnostics/compile-fail.ts';
import { compile } from './diagnostics/compile.ts';
import { edit } from './diagnostics/edit.ts';
import { exitStatus } from './diagnostics/exit-status.ts';
import { goSubcommand } from './diagnostics/go-subcommand.ts';
import { installPath } from './diagnostics/install-path.ts';
import { installReplace } from './diagnostics/install-replace.ts';
import { limit } from './diagnostics/limit.ts';
import { output } from './diagnostics/output.ts';
import { page } from './diagnostics/page.ts';
import { project } from './diagnostics/project.ts';
import { require } from './diagnostics/require.ts';
import { shellSyntax } from './diagnostics/shell-syntax.ts';
import { shouldPanic } from './diagnostics/should-panic.ts';
import { value } from './diagnostics/value.ts';
import { vet } from './diagnostics/vet.ts';
import type { Rule } from './rule.ts';

export const rules: Rule[] = [
  compileFail,
  compile,
  edit,
  exitStatus,
  goSubcommand,
  installPath,
  installReplace,
  limit,
  output,
  page,
  project,
  require,
  shellSyntax,
  shouldPanic,
  value,
  vet,
];
