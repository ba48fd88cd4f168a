import { readFileSync } from 'node:fs';
import type { Cache } from '../../../core/cache.ts';
import { groupBy } from '../../../core/collections.ts';
import { editWithin } from '../../../core/edits.ts';
import { hashOf } from '../../../core/hash.ts';
import { packagePath } from '../../../core/package.ts';
import type { Progress } from '../../../core/progress.ts';
import { collapseSpace, count, linesOf, shorten } from '../../../core/text.ts';
import { causes } from '../../../examples/causes.ts';
import type { ValueComment } from '../../../go/type-checker.ts';
import { type Claim, claimsIn } from '../../compare/value-comments.ts';
import { claimHolds, printedForm, type Seen, spell } from '../../compare/values.ts';
import type { Addition, Fault } from '../../facts.ts';
import { limitsOf } from '../../sandbox/limits.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { Shell } from '../../sandbox/shell.ts';
import type { BlockProbe } from '../../select/value-blocks.ts';
import type { PreparedPage } from '../collect.ts';
import { hostUnit } from '../compile/on-host.ts';
import { withShell } from './run-scenario.ts';

interface ValueSettings {
  cache: Cache;
  progress: Progress;
  bubblewrap: string | undefined;
  reuse: boolean;
}

/** A line of the probe's report. The comment -1 is the block's end. */
interface Sighting {
  block: number;
  comment: number;
  values: Seen[];
}

/** In seconds, for one run of one block. */
const patience = 2;
/** Go walks a map of two entries in its second order once in eight times. */
const repeats = 60;
/** Slow blocks mostly sleep, so more run at once than there are cores. */
const atOnce = 8;
const longestMend = 120;

/** Runs the blocks of a page that show values in comments, as one program, and compares. */
export async function checkValues(
  page: PreparedPage,
  { cache, progress, bubblewrap, reuse }: ValueSettings,
): Promise<Addition[]> {
  const { probes, plan, toolchain, libraries } = page;
  const unrun = (note: string, cause?: Addition['cause']): Addition[] =>
    probes.map(({ block }) => ({ block, faults: [], note, cause }));
  if (probes.length === 0 || !bubblewrap) return unrun('its values were not compared', causes.valuesWithoutSandbox);
  const key = hashOf(probes, page.typesKey, plan.scenario.env);
  const known = reuse ? cache.read<Addition[]>('values', key) : undefined;
  if (known) return known;

  const files = [
    { name: 'main.go', text: readFileSync(packagePath('src/analyzer/probe/runtime/main.go'), 'utf8') },
    ...probes.map(({ id, text }) => ({ name: `block${id}.go`, text })),
  ];
  const unit = hostUnit({ files }, await page.go(), cache);
  const stage = {
    toolchain,
    bubblewrap,
    libraries,
    env: plan.scenario.env,
    limits: limitsOf(plan.site.config),
    network: undefined,
    sharedBuildCache: undefined,
    hidden: [...plan.site.folders, cache.dir],
    disguises: [],
    tools: [],
  };
  const running = withShell(stage, async (shell) => {
    const built = await unit.go('build', '-o', `${shell.stage.folder}/control/probe`);
    if (built.status !== 0) return unrun(`its values were not compared: ${shorten(collapseSpace(built.output), 200)}`);
    const first = await run(probes, 1, shell);
    const suspects = probes.filter((probe) => judge(probe, first.get(probe.id) ?? []).faults.length > 0);
    const again = await run(suspects, repeats, shell);
    const additions = probes.map((probe) =>
      judge(probe, [...(first.get(probe.id) ?? []), ...(again.get(probe.id) ?? [])]),
    );
    if (additions.every(({ faults }) => faults.length === 0)) cache.write('values', key, additions);
    return additions;
  });
  return progress.during(`comparing the values in ${plan.page.source.label}`, running);
}

/** A block that was stopped may have left half a line. */
function sightingIn(line: string): Sighting[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}

/** Each run is a process. Later ones are in another time zone, folder and number of cores, and stop when time is up. */
async function run(probes: BlockProbe[], times: number, shell: Shell): Promise<Map<number, Sighting[]>> {
  if (probes.length === 0) return new Map();
  const { control } = shell.stage;
  const elsewhere = times > 1 ? 'cd /tmp && export TZ=Pacific/Kiritimati GOMAXPROCS=3;' : '';
  const once = `timeout -s KILL ${patience} ${quote(`${control}/probe`)} "$0" 3>&1 >/dev/null 2>&1 </dev/null`;
  const loop = `${elsewhere} for ((n = 0; n < ${times} && SECONDS <= ${patience}; n++)); do ${once}; done >${quote(control)}/seen-"$0"; exit 0`;
  const ids = probes.map(({ id }) => id);
  await shell.runAside(
    `echo ${ids.join(' ')} | xargs -n1 -P${atOnce} bash -c ${quote(loop)}`,
    3000 * patience * (1 + ids.length),
  );
  const lines: string[] = [];
  for (const id of ids)
    lines.push(...linesOf((await shell.runAside(`cat ${quote(`${control}/seen-${id}`)}`, 1000 * patience)).raw));
  const sightings = lines.flatMap(sightingIn);
  return groupBy(sightings, ({ block }) => block);
}

/** What a library gives when it lacks the set-up that the page leaves out, or what the clock says. */
function dependsOnSetting(values: Seen[]): boolean {
  const isEmpty = ({ kind, plain, items }: Seen): boolean =>
    kind === 'nil' || (kind === 'string' && plain === '') || (kind === 'map' && !items);
  const year = new Date().getUTCFullYear();
  const isNow = ({ text }: Seen): boolean => [year - 1, year, year + 1].some((each) => text.includes(String(each)));
  return values.every(isEmpty) || values.some(isNow);
}

function faultOf({ line, column }: ValueComment, { text, values, offset }: Claim, seen: Seen[], source: string): Fault {
  const isAsPrinted = !values || (printedForm.test(text) && !text.includes(': '));
  const spelt = seen.flatMap((value, at) => {
    if (isAsPrinted) return value.kind === 'nil' ? [] : /^&?\[?\{\w+:/.test(text) ? value.long : value.text;
    // Authors put quotes around what a type prints.
    return values?.[at]?.kind === 'string' && value.kind !== 'nil'
      ? JSON.stringify(value.text)
      : values?.[at]
        ? spell(value)
        : [];
  });
  const real = spelt.join(isAsPrinted ? ' ' : ', ');
  const written = source.split('\n')[line - 1 + offset] ?? '';
  // A remark after the value may no longer be true either, and another base is the author's choice.
  const isMendable =
    written.trimEnd().endsWith(text) &&
    !/ \(|\b0[\dxob]/i.test(text) &&
    real.length < longestMend &&
    !real.includes('\n');
  return {
    rule: 'value',
    message: `the value is not ${shorten(collapseSpace(text), 100)}`,
    help: `It is ${shorten(real.replaceAll('\n', ' '), 300)}`,
    offset: line - 1 + offset,
    column,
    fix: isMendable ? [editWithin(written, line + offset, written.lastIndexOf(text), text, real)] : undefined,
  };
}

function judge({ block, comments, source }: BlockProbe, sightings: Sighting[]): Addition {
  const byComment = groupBy(sightings, ({ comment }) => comment);
  const faults: Fault[] = [];
  let [held, open] = [0, 0];
  for (const [index, comment] of comments.entries()) {
    const runs = (byComment.get(index) ?? []).map(({ values }) => values);
    const [seen] = runs;
    const isSteady = new Set(runs.map((values) => JSON.stringify(values))).size === 1;
    for (const claim of claimsIn(comment)) {
      const holds = seen && claimHolds(claim, seen);
      if (holds) held++;
      else if (holds === false && seen && isSteady && !dependsOnSetting(seen)) {
        faults.push(faultOf(comment, claim, seen, source));
      } else if (claim.values || claim.isIntroduced) open++;
    }
  }
  const all = source.split('\n').flatMap((line) => /(?:^|\s)\/\/(.*)/.exec(line)?.[1] ?? []);
  // Callouts number the lines for the text below, and show no values.
  const numbers = all.filter((text) => /^ *\d+ *$/.test(text)).map(Number);
  if (faults.length > 0 && numbers.length > 1 && numbers.every((number, at) => number === at + 1))
    return { block, faults: [] };
  // A value within a loop or a branch is not compared.
  const seenLines = comments.flatMap(({ lines }) => lines);
  open += all.filter(
    (text) => !seenLines.includes(text) && claimsIn({ lines: [text], line: 1, column: 1 })[0]?.values,
  ).length;
  const isProved = byComment.has(-1) && open === 0 && held > 0;
  const note = open > 0 ? `${count(open, 'value')} could not be compared` : undefined;
  return { block, faults, proof: isProved ? 'ran' : undefined, note };
}
