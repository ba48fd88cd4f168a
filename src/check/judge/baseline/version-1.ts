import { collapseSpace, shorten } from '../../../core/text.ts';
import { withoutPosition } from '../../compare/go-output.ts';
import { lineNormalizer } from '../../compare/normalize.ts';
import { mentions } from '../../rules/names.ts';
import type { Version1Entry } from './file.ts';
import { longestText, type Mistake } from './mistakes.ts';

// An entry of version 1 has an English message in place of a rule and a subject. The releases that wrote such entries
// will not change, so this file reads their messages, and today's messages are free to change.

/** How many of a block's type errors version 1 recorded. */
export const mostRecorded = 10;

const rulesByMessage: [RegExp, string][] = [
  [/^the (output differs|output does not match|error does not match|"\w+" of the comment)/, 'output'],
  [/^(the command (exits|crashes)|the background job ends|it exits with|an Example fails)/, 'exit-status'],
  [/^(the command (timed out|was stopped|printed more)|the page's programs were stopped)/, 'limit'],
  [/^(bash cannot parse|this line comes before)/, 'shell-syntax'],
  [/^(it cannot be applied|it fits .* in several|the steps do not add up)|cannot be written$/, 'edit'],
  [/compiles, but is marked/, 'compile-fail'],
  [/^it does not panic/, 'should-panic'],
  [/^go vet\b/, 'vet'],
  [/(does not (compile|link|parse)( after it)?|is compiled|in package main)$/, 'compile'],
  [/^the value is not/, 'value'],
  [/^--require asks/, 'require'],
  [/^(the module is|package \S+ is not in \S+$|\S+ is no command$)/, 'install-path'],
];

const normalized = lineNormalizer('', true);

/** A text as version 1 stored it: without what changes when lines move or a program is run again. */
function stored(text: string): string {
  const plain = normalized(collapseSpace(text))
    .replace(/(?<=\.\w+)(:\d+)+|(?<=\bline) \d+/g, '')
    .replace(/\b0x[\da-f]{6,}/g, '0x…');
  return shorten(plain, longestText).normalize();
}

/** Whether an entry is the very one that version 1 would write for a mistake today. */
export function isSameAsStored(entry: Version1Entry, mistake: Mistake): boolean {
  const says = mistake.diagnostics.some(({ message }) => stored(message) === entry.fault.normalize());
  return says && hasSameCode(entry, mistake) && hasSameWrongLines(entry, mistake);
}

/** Whether an entry is about a mistake whose message, or whose rule's name, has changed since. */
export function isAboutSame(entry: Version1Entry, mistake: Mistake): boolean {
  const [{ rule, otherRule, subject, at, severity }] = mistake.diagnostics;
  const { fault } = entry;
  const storedRule = rulesByMessage.find(([pattern]) => pattern.test(fault))?.[1];
  if (!hasSameCode(entry, mistake) || !hasSameWrongLines(entry, mistake)) return false;
  const namesSubject =
    subject !== undefined && (mentions(fault, subject) || (/\W/.test(subject) && fault.includes(subject)));
  if (storedRule && (storedRule === rule || storedRule === otherRule))
    return hasSameOutcome(fault, storedRule, mistake);
  if (storedRule) return namesSubject && storedRule === 'install-path';
  // What is left is a message of Go, of a rule that reads Go, or of the loader.
  if (rulesByMessage.some(([, name]) => name === rule) && rule !== 'compile') return false;
  if (rule === 'page')
    return subject === undefined ? severity === 'error' && !/^(undefined|there is no rule)/.test(fault) : namesSubject;
  if (rule === 'syntax') return /^syntax error|\bexpected\b|not terminated|illegal/.test(fault);
  // Go words the same type error differently from release to release.
  const isOfName = /^undefined: | has no | no longer has /.test(fault);
  return namesSubject || (at !== undefined && !isOfName && /^(type-error|compile|printf|reference)$/.test(rule ?? ''));
}

/** Version 1 had one entry for a file that did not compile or vet, where there now is one for each of Go's messages. */
export function listsAmongDetails(
  { fault, details = [] }: Version1Entry,
  { diagnostics: [diagnostic] }: Mistake,
): boolean {
  const said = stored(diagnostic.message.replace(/^go vet: /, ''));
  return (
    /^go vet finds fault|does not compile$/.test(fault) &&
    details.some((line) => withoutPosition(line.replace(/\.go: /, '.go:1: ')) === said)
  );
}

function hasSameCode({ code }: Version1Entry, { entry, verdict }: Mistake): boolean {
  return code?.normalize() === (verdict ? entry.code : undefined);
}

/** The details of wrong output are the page's wrong lines, and after them any errors of the compiler. */
function hasSameWrongLines({ details = [] }: Version1Entry, { diagnostics: [diagnostic] }: Mistake): boolean {
  const { difference = [], positions = [] } = diagnostic.details ?? {};
  const wrong = difference.flatMap(({ change, text }) => (change === 'removed' ? stored(text) : []));
  const rest = details.slice(wrong.length);
  return (
    wrong.every((line, at) => line === details[at]?.normalize()) &&
    rest.every((line) => line.includes('.go')) &&
    (rest.length > 0 || !positions.some(({ column }) => column !== undefined))
  );
}

/** Whether the status, the proof or the value that a stored message gives is still the one of the mistake. */
function hasSameOutcome(fault: string, rule: string, { diagnostics: [{ subject = '', otherRule }] }: Mistake): boolean {
  if (rule === 'require') return subject.split(' ')[0] === (/proof is only "(\w+)"/.exec(fault)?.[1] ?? 'unchecked');
  if (rule === 'value' || rule === 'install-path') return rule !== 'value' || fault.endsWith(stored(subject));
  const isOfStatus = !otherRule && (rule === 'output' || rule === 'exit-status');
  return !isOfStatus || /with status (\d+)/.exec(fault)?.[1] === /(?:^|\n)\[(\d+)\]$/.exec(subject)?.[1];
}
