import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../../core/files.ts';
import { hashOf } from '../../../core/hash.ts';
import { hasTests, importsOf } from '../../../examples/go-syntax/source.ts';
import { nodesOfType, parseShell } from '../../../examples/shell/syntax.ts';
import type { EnvironmentSettings } from '../../sandbox/environment.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { Action } from '../../select/actions.ts';
import type { Scenario } from '../../select/plan-site.ts';
import { withShell } from './run-scenario.ts';

const timeout = 10 * 60_000;

function goSourcesOf(action: Action): string[] {
  if (action.kind === 'transcript') {
    const scripts = action.commands.filter(({ writes }) => writes.length > 0).map(({ command }) => parseShell(command));
    return scripts.flatMap((script) => nodesOfType('HereDocBody', script)).map(({ text }) => text);
  }
  if (action.kind === 'file') return action.path.endsWith('.go') ? [action.text] : [];
  return action.kind === 'program' && !action.program.isOnHost ? action.program.files.map(({ text }) => text) : [];
}

function importsIn({ segments }: Scenario): string[] {
  const sources = segments.flatMap(({ actions }) => actions.flatMap(goSourcesOf));
  const linked = (source: string): string => (hasTests(source) ? 'testing/internal/testdeps' : 'runtime');
  return sources.flatMap((source) => [linked(source), ...importsOf(source).map(({ path }) => path)]);
}

/**
 * Compiles the standard packages that the pages import, if the build cache is new to them. Otherwise parallel pages
 * would each compile them, and a page's first command would spend its time limit on that.
 */
export async function warmBuildCache(
  scenarios: Scenario[],
  settings: EnvironmentSettings,
  announce: () => void,
): Promise<void> {
  const { toolchain, sharedBuildCache = '', bubblewrap } = settings;
  const stampFor = (name: string): string =>
    join(sharedBuildCache, 'docproof-warm', hashOf(toolchain, bubblewrap, name));
  const cold = [...new Set(scenarios.flatMap(importsIn))]
    .filter((name) => /^[a-z][\w/]*$/.test(name) && existsSync(join(toolchain.root, 'src', name)))
    .filter((name) => !existsSync(stampFor(name)));
  if (cold.length === 0) return;
  announce();
  await withShell(settings, (shell) => shell.runAside(`go build ${cold.map(quote).join(' ')}`, timeout));
  for (const name of cold) writeAtomically(stampFor(name), '');
}
