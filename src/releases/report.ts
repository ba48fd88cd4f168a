import { diffWords } from 'diff';
import { groupBy } from '../core/collections.ts';
import type { Colors } from '../core/colors.ts';
import { count, fenced, showControls } from '../core/text.ts';
import type { Piece } from '../diff/types.ts';
import { literal } from '../diff/view/markdown.ts';
import { paintPiece } from '../diff/view/terminal.ts';
import type { AbsentPackage } from '../go/type-checker.ts';
import type { ApiChange, BrokenExample, ReleaseChanges } from './types.ts';

/** Half the characters that a pull request's comment can hold. */
const longestMarkdown = 30_000;

const pageName = (path: string): string => path || '/';

/** Splits a change's signature into the pieces that were kept, added and removed. */
export function signaturePieces(change: ApiChange): Piece[] {
  if (change.old === null || change.new === null) return [{ type: 'same', text: change.old ?? change.new ?? '' }];
  return diffWords(change.old, change.new).map(({ added, removed, value }) => ({
    type: added ? 'added' : removed ? 'removed' : 'same',
    text: value,
  }));
}

function usersOf({ change, pages }: ApiChange): string {
  return pages.length > 0
    ? `used in ${pages.map(pageName).join(', ')}`
    : change === 'added'
      ? 'no page mentions it'
      : '';
}

const reasonOf = ({ reason }: AbsentPackage): string => reason ?? 'all its files are for other builds';

function remarksOn({ moves, unloaded }: ReleaseChanges): string[] {
  return [
    ...moves.map(([from, to]) => `Imports of ${from} become ${to}. That alone is not listed below.`),
    ...unloaded.map((each) => `${each.path} does not load, and is left out: ${reasonOf(each).replace(/\s+/g, ' ')}`),
  ];
}

function tallyOf({ api, broken, unloaded }: ReleaseChanges): string {
  const kinds = [...groupBy(api, ({ change }) => change)].map(([change, same]) => `${same.length} ${change}`);
  const without = unloaded.length > 0 ? `, without ${count(unloaded.length, 'package')}` : '';
  return `API${without}: ${kinds.join(', ') || 'no changes'}. ${count(broken.length, 'example')} no longer compile${broken.length === 1 ? 's' : ''}.`;
}

function historyOf({ text, successor }: BrokenExample): string {
  if (!successor) return 'Its page in the new version has nothing like it.';
  return successor.text === text ? 'The new version still has it as it is.' : 'It has become:';
}

export function changesAsJson({ api, broken, unloaded }: ReleaseChanges): object {
  return {
    api: api.map((change) => ({ ...change, pages: change.pages.map(pageName) })),
    broken: broken.map(({ page, file, line, message, text, successor }) => ({
      page: pageName(page),
      file,
      line,
      message,
      old: text,
      new: successor?.text ?? null,
    })),
    unloaded: unloaded.map((each) => ({ package: each.path, reason: reasonOf(each) })),
  };
}

export function changesAsText(changes: ReleaseChanges, colors: Colors): string {
  const indented = (text: string): string => showControls(text).replace(/^(?=.)/gm, '      ');
  const api = [...groupBy(changes.api, ({ change }) => change)].map(([change, same]) => {
    const lines = same.map((each) => {
      const signature = signaturePieces(each)
        .map((piece) => paintPiece(piece, colors))
        .join('');
      const note = each.note ? `\n${indented(each.note)}` : '';
      return `  ${colors.bold(each.name)}${colors.dim(showControls(usersOf(each) && ` (${usersOf(each)})`))}\n      ${signature}${note}\n`;
    });
    return `${colors.bold(`=== API ${change}`)}\n\n${lines.join('')}\n`;
  });
  const broken = changes.broken.map((each) => {
    const now = each.successor && each.successor.text !== each.text ? `${indented(each.successor.text)}\n` : '';
    return `  ${colors.cyan(showControls(`${each.file}:${each.line}`))}: ${showControls(each.message)}\n${indented(each.text)}\n    ${historyOf(each)}\n${now}\n`;
  });
  const heading = broken.length > 0 ? `${colors.bold('=== Examples that no longer compile')}\n\n` : '';
  return `${remarksOn(changes)
    .map((remark) => `${showControls(remark)}\n\n`)
    .join('')}${api.join('')}${heading}${broken.join('')}${tallyOf(changes)}\n`;
}

const asGo = (code: string): string => fenced('go', `${code}\n`);

/**
 * Formats the changes for a pull request's comment. Breaking changes come first, and those that do not fit are only
 * counted.
 */
export function changesAsMarkdown(changes: ReleaseChanges): string {
  const tags = { same: '', added: 'ins', removed: 'del' };
  const row = (each: ApiChange): string => {
    const signature = signaturePieces(each).map(({ type, text }) =>
      tags[type] ? `<${tags[type]}>${literal(text)}</${tags[type]}>` : literal(text),
    );
    const users =
      each.change === 'added' && each.pages.length === 0
        ? '**no page mentions it**'
        : literal(each.pages.map(pageName).join(', '));
    return `| ${literal(each.name)} | ${each.change} | <code>${signature.join('')}</code>${each.note ? `<br>${literal(each.note)}` : ''} | ${users} |\n`;
  };
  const example = (each: BrokenExample): string => {
    const now = each.successor && each.successor.text !== each.text ? `\n${asGo(each.successor.text)}` : '';
    return `\n**${literal(`${each.file}:${each.line}`)}**: ${literal(each.message)}\n\n${asGo(each.text)}\n${historyOf(each)}\n${now}`;
  };
  const fitting = (parts: string[]): string => {
    let length = 0;
    const kept = parts.filter((part) => {
      length += part.length;
      return length <= longestMarkdown / 2;
    });
    return (
      kept.join('') +
      (kept.length < parts.length ? `\n${parts.length - kept.length} more did not fit in a comment.\n` : '')
    );
  };
  const { api, broken } = changes;
  return [
    `\n### API\n\n${[tallyOf(changes), ...remarksOn(changes)].map(literal).join(' ')}\n`,
    api.length > 0
      ? `\n| Name | Change | Signature | Pages |\n| --- | --- | --- | --- |\n${fitting(api.map(row))}`
      : '',
    broken.length > 0 ? `\n### Examples that no longer compile\n${fitting(broken.map(example))}` : '',
  ].join('');
}
