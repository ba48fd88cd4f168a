import { stripVTControlCharacters } from 'node:util';
import { linesOf } from '../../core/text.ts';
import { calls } from '../../examples/shell/syntax.ts';

/** Output as a terminal would show it: no colours, and nothing that a carriage return wrote over. */
export function visibleLines(output: string): string[] {
  const lines = linesOf(stripVTControlCharacters(output).replace(/\r+\n/g, '\n'));
  return withoutTrailingBlanks(lines.map((line) => line.split('\r').findLast(Boolean) ?? ''));
}

export function withoutTrailingBlanks(lines: string[]): string[] {
  return lines.slice(0, lines.findLastIndex((line) => line.trim() !== '') + 1);
}

export function collapseBlanks(line: string): string {
  return line.replace(/[ \t\u00a0\u202f]+/g, ' ').trim();
}

export function isNoise(line: string): boolean {
  // The second is what bash says of a job that has ended, whenever it notices.
  return (
    line.startsWith('go: downloading ') ||
    /^(\[\d+\][+-]? +|bash: +\d+ )(Done|Terminated|Killed|Interrupt|Exit \d+)\b/.test(line)
  );
}

type Rule = [pattern: RegExp, replacement: string];

const hash = '[0-9a-f]{7,40}';
const goVersion = String.raw`go\d+(?:\.\d+)*(?:(?:beta|rc)\d+)?`;

const everywhere: Rule[] = [
  [/^((?:ok|FAIL) \S+) (?:[\d.]+s|\(cached\))(?= |$)/, '$1'],
  [/^(--- (?:PASS|FAIL|SKIP): \S+) \([\d.]+(?:s| seconds)\)$/, '$1'],
  [/(?:\/private)?\/var\/folders\/[\w+-]+\/[\w+-]+\/T\//g, '/tmp/'],
  [/\/tmp\/(?:tmp\.\w{6,}|([A-Za-z_.-]{0,64})\d{6,})/g, '/tmp/$1*'],
  [new RegExp(String.raw`^(\[[^\]]{1,200} )${hash}\]`), '$1*]'],
  [/^(commit |build vcs\.revision=)[0-9a-f]{40}\b/, '$1*'],
  [new RegExp(String.raw`^go version ${goVersion} \w+/\w+$`), 'go version *'],
];

/** Elsewhere the same text could be a checksum or a program's own answer, which has to match. */
const byCommand: [program: RegExp, argument: RegExp, rules: Rule[]][] = [
  [
    /^git$/,
    /^(?:log|rev-parse|rev-list|reflog|reset|checkout|switch|show|diff|merge|pull|push|describe|branch|stash)$/,
    [[new RegExp(String.raw`(^(?:[*|] )*|^(?:index|Updating|Merge:) |\bat |\.\.|-\d+-g)${hash}\b`, 'g'), '$1*']],
  ],
  // git adds these only on a terminal.
  [/^git$/, /^(?:log|show)$/, [[/ \(HEAD -> [^)]*\)/, '']]],
  [/^go$/, /^(?:version|env)$/, [[new RegExp(`(^|: )${goVersion}$`), '$1go*']]],
  [/^go$/, /^--?bench/, [[/^(goos|goarch|cpu): .*/, '$1: *']]],
];

export type LineRule = (line: string) => string;

/** Takes out of a line, whose blanks are collapsed, what differs from one honest run to the next. */
export function lineNormalizer(command: string): LineRule {
  const rules = [
    ...everywhere,
    ...byCommand.flatMap(([program, argument, own]) => (calls(command, program, argument) ? own : [])),
  ];
  return (line) => rules.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), line);
}

export const goLine = /^go \d+\.\d+(?:\.\d+|(?:beta|rc)\d+)?$/;
