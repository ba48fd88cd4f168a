import { readFileSync } from 'node:fs';
import { groupBy } from '../../core/collections.ts';
import { joinSource, splitSource } from '../../core/edits.ts';
import type { SourceFile } from '../../load/files/source-file.ts';
import { readIncluded } from '../../load/pages/page-store.ts';
import { cleanText, type Decoded, decodeExactly, encode } from '../../page/decode.ts';
import { readPage } from '../../page/read-page.ts';
import type { Block } from '../../page/types.ts';
import type { Result } from '../results.ts';
import { fitEncoding, rewriteBlock } from './block-edits.ts';
import { applyEdits, editsFor, type LineEdits } from './line-edits.ts';

type Write = (diskPath: string, bytes: Uint8Array) => void;
type Refuse = (result: Result, reason: string) => void;

/** For each block that new output could mend, one of its failures. */
export function mendableFailures(results: Result[], refuse: Refuse): Result[] {
  const byBlock = groupBy(results, ({ plan, example }) => `${example.index} ${plan.page.source.label}`);
  return [...byBlock.values()].flatMap((same) => agreedFailure(same, refuse));
}

/** Writes what was printed into a block, or into the file that it includes. Gives the reason if it cannot. */
export async function updateResult(result: Result, write: Write): Promise<string | undefined> {
  return result.example.block.include ? updateIncluded(result, write) : updateBlock(result, write);
}

/** One file can serve several versions and toolchains. It is rewritten only for what they all print. */
function agreedFailure(results: Result[], refuse: Refuse): Result[] {
  const ran = results.filter(({ status }) => status === 'passed' || status === 'failed');
  const failure = ran.find(({ faults }) => faults.some(({ correction }) => correction));
  if (!failure) return [];
  const wishes = new Set(
    ran.map(({ faults }) => JSON.stringify(faults.map(({ difference, correction }) => [difference, correction]))),
  );
  if (wishes.size === 1) return [failure];
  refuse(failure, 'its versions or toolchains print different things');
  return [];
}

const inGit = 'it is read from git, not from a file';

async function updateBlock({ plan, example, faults }: Result, write: Write): Promise<string | undefined> {
  const { source, content } = plan.page;
  if (!source.diskPath) return inGit;
  if (example.block.pastedFrom) return `its text is in ${example.block.pastedFrom}; check that file`;
  const { includable } = plan.version;
  const around = { readFile: (path: string) => readIncluded(includable, path), setting: includable.setting };
  const blocksOf = async (text: string): Promise<Block[]> =>
    (await readPage({ text: cleanText(text), file: source.label, path: source.path, ...around })).blocks;

  const { text, encoding } = decodeExactly(readFileSync(source.diskPath), source.label, source.encoding);
  const before = await blocksOf(text);
  const block = before[example.index];
  if (block?.text !== example.block.text) return 'the file has changed since it was read';
  const edits = fitEncoding(editsFor(example, faults), block, encoding);
  const lines = splitSource(text);
  rewriteBlock(lines, content, block, edits, encoding);

  const wanted = before.map((each) =>
    (each === block ? applyEdits(block.text.split('\n'), edits).join('\n') : each.text).trimEnd(),
  );
  const after = await blocksOf(joinSource(lines)).catch(() => []);
  const isAsWanted =
    after.length === wanted.length && after.every((each, index) => each.text.trimEnd() === wanted[index]);
  return isAsWanted
    ? save(source, { text: joinSource(lines), encoding }, write)
    : 'a template or markup across lines is in the way; edit it by hand';
}

function updateIncluded({ plan, example, faults }: Result, write: Write): string | undefined {
  const { include } = example.block;
  if (!include || example.kind !== 'go') return 'it is no Go program';
  const hasOutFile = example.expected?.start === undefined;
  const path = hasOutFile ? include.path.replace(/\.go$/, '.out') : include.path;
  const file = plan.version.includable.get(path);
  if (!file?.diskPath) return file ? inGit : `there is no ${path}; create it, even empty`;
  const { text, encoding } = decodeExactly(file.read(), file.label, file.encoding);
  // An earlier excerpt of the same program has been here.
  if (cleanText(text) !== (hasOutFile ? include.output : include.source)) return undefined;
  const lines = splitSource(text);
  const kept = (faults[0]?.difference ?? []).filter(({ change }) => change !== 'removed').map((line) => line.text);
  const edits: LineEdits = hasOutFile ? new Map() : editsFor(example, faults);
  const texts = hasOutFile
    ? kept
    : applyEdits(
        lines.map((line) => line.text),
        edits,
      );
  const ending = lines[0]?.ending || '\n';
  return save(file, { text: texts.map((line) => line + ending).join(''), encoding }, write);
}

function save({ diskPath = '' }: SourceFile, decoded: Decoded, write: Write): string | undefined {
  const bytes = encode(decoded);
  if (!bytes) return 'its encoding lacks a character of the output; save it as UTF-8';
  write(diskPath, bytes);
  return undefined;
}
