import { join } from 'node:path';
import { pathWord } from '../src/check/collect/run/write-file.ts';
import { quote } from '../src/check/sandbox/protocol.ts';
import type { Action, CommandAction } from '../src/check/select/actions.ts';
import { planSite, type Scenario } from '../src/check/select/plan-site.ts';
import { removeTree, writeWithFolders } from '../src/core/files.ts';
import { packagePath } from '../src/core/package.ts';
import { turnTelemetryOff } from '../src/go/host-go.ts';
import { loadSite } from '../src/load/load-site.ts';
import { ExampleReader } from '../src/load/pages/page-examples.ts';
import { PageStore } from '../src/load/pages/page-store.ts';
import { docproof, measure, median, printTable } from './measure.ts';
import { benchRoot } from './peers.ts';

const rounds = 5;

const stopServer = '[ -z "$server" ] || kill -- -$server';

/** A server takes the place of the one before it, and has started when it has printed what the page shows. */
function plainCommand({ command, terminal, output }: CommandAction): string {
  if (terminal !== 'background') return command;
  return `${stopServer}\nexec 3< <(exec setsid ${command} 2>&1); server=$!\nhead -n ${output.length} <&3`;
}

/** What a person would put in a script for a block. Nothing is compared. */
function plainScript(action: Action): string {
  if (action.kind === 'transcript') return action.commands.map(plainCommand).join('\n');
  if (action.kind === 'file') {
    const path = pathWord(action.path);
    const mode = action.flags.mode ? `\nchmod ${action.flags.mode.toString(8)} ${path}` : '';
    return `mkdir -p "$(dirname ${path})"\nprintf %s ${quote(action.text)} >${path}${mode}`;
  }
  if (action.kind !== 'go') return '';
  if (action.goal === 'parse') return `printf %s ${quote(action.source)} | gofmt -e`;
  const steps = action.goal === 'run' ? 'go vet main.go && go build -o program main.go && ./program' : 'go vet main.go';
  return `(cd "$(mktemp -d)" && printf %s ${quote(action.source)} >main.go && ${steps})`;
}

/** Each distinct scenario once, as docproof runs them. */
function distinct(scenarios: Scenario[]): Scenario[] {
  const continued = new Set(scenarios.flatMap(({ segments }) => segments.slice(0, -1).map(({ key }) => key)));
  const byKey = new Map(scenarios.map((scenario) => [scenario.segments.at(-1)?.key ?? '', scenario]));
  return [...byKey].flatMap(([key, scenario]) => (continued.has(key) ? [] : [scenario]));
}

export async function benchCheck([content = packagePath('content')]: string[]): Promise<void> {
  const cwd = join(benchRoot, 'check');
  removeTree(cwd);
  const plans = planSite(await loadSite(content, new PageStore()), new ExampleReader());
  const pages = distinct(plans.map(({ scenario }) => scenario)).map(({ segments, env }) => {
    const variables = Object.entries(env).map(([name, value]) => `export ${name}=${quote(value)}`);
    const steps = segments.flatMap(({ actions }) => actions.map(plainScript));
    return ['(', 'mkdir "$HOME"; cd "$HOME"', ...variables, ...steps, stopServer, ')', 'rm -rf "$HOME"'].join('\n');
  });
  writeWithFolders(join(cwd, 'plain.sh'), `${pages.join('\n')}\n`);
  turnTelemetryOff(join(cwd, 'config'));
  writeWithFolders(join(cwd, 'tmp/.keep'), '');
  const plainEnv = {
    HOME: join(cwd, 'home'),
    GOCACHE: join(cwd, 'go-build'),
    XDG_CONFIG_HOME: join(cwd, 'config'),
    TMPDIR: join(cwd, 'tmp'),
  };
  const check = [...docproof, 'check', content, '--jobs', '1', '--cache-dir', 'cache'];
  const tasks = [
    () => measure(['bash', 'plain.sh'], cwd, plainEnv),
    () => measure([...check, '--no-cache'], cwd),
    () => measure(check, cwd),
  ];
  const times = tasks.map((): number[] => []);
  // The first round only warms both Go caches.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, task] of tasks.entries()) times[index]?.push((await task()).seconds);
  }
  const [plain = 0, uncached = 0, cached = 0] = times.map((each) => median(each.slice(1)));
  printTable('Checking a site, one job', [
    ['', 'time (s)', '÷ the script'],
    ['the same commands as a bash script', plain, 1],
    ['docproof check --no-cache', uncached, uncached / plain],
    ['docproof check, nothing changed', cached, cached / plain],
  ]);
}
