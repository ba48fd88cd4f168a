import { collapseSpace, shorten } from '../../../core/text.ts';
import { lineNormalizer } from '../../compare/normalize.ts';
import { mentions } from '../../rules/names.ts';
import type { Version1Entry } from './file.ts';
import { longestText, type Mistake } from './mistakes.ts';

// An entry of version 1 has an English message in place of a rule and a subject. The releases that wrote such entries
// will not change, so this file reads their messages to learn what they were about. Where it cannot, as for a type error,
// which is in Go's own words, the message has to be the same.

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
  [/^syntax error|^expected |not terminated$/, 'syntax'],
  [/ is deprecated\b/, 'deprecated'],
  [/^the (component|shortcode) \S+ is unknown/, 'page'],
];

/** The rule of an entry, where its message tells. It does not for most of those that the type checker made. */
export function ruleOfVersion1({ fault }: Version1Entry): string | undefined {
  return rulesByMessage.find(([pattern]) => pattern.test(fault))?.[1];
}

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
  return hasSameMessage(entry, mistake) && hasSameCode(entry, mistake) && hasSameWrongLines(entry, mistake);
}

/** Whether an entry is about a mistake whose message, or whose rule's name, has changed since. */
export function isAboutSame(entry: Version1Entry, mistake: Mistake): boolean {
  const [{ rule, otherRule, subject, details }] = mistake.diagnostics;
  const storedRule = ruleOfVersion1(entry);
  if (!hasSameCode(entry, mistake) || !hasSameWrongLines(entry, mistake)) return false;
  if (storedRule)
    return (storedRule === rule || storedRule === otherRule) && hasSameSubject(entry.fault, storedRule, mistake);
  // Several rules report a missing name, and which of them does has changed between releases.
  const isOfMissingName = /^undefined: | undefined \(| has no | no longer has /.test(entry.fault);
  if (!isOfMissingName || subject === undefined || /^(type-error|deprecated|page|value)$/.test(rule ?? ''))
    return false;
  return mistake.verdict ? mentions(entry.fault, subject) : entry.fault.endsWith(` ${details?.mention}`);
}

/**
 * Version 1 had one entry for a file that did not compile or vet, where there now is one for each of Go's messages.
 * Gives an entry for each of those, without the line of code, which it did not record.
 */
export function splitByMessage(entry: Version1Entry): Version1Entry[] {
  const isOfVet = entry.fault === 'go vet finds fault with it';
  const lines = isOfVet || entry.fault.endsWith('does not compile') ? (entry.details ?? []) : [];
  return lines.map((line) => ({
    file: entry.file,
    fault: `${isOfVet ? 'go vet: ' : ''}${line.replace(/^.*?\.go: /, '')}`,
  }));
}

export function hasSameMessage({ fault }: Version1Entry, { diagnostics }: Mistake): boolean {
  return diagnostics.some(({ message }) => stored(message) === fault.normalize());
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

/** Whether the status, proof, value or name that a stored message gives is still the one of the mistake. */
function hasSameSubject(
  fault: string,
  rule: string,
  { diagnostics: [{ subject = '', otherRule, at }] }: Mistake,
): boolean {
  switch (rule) {
    case 'require':
      return subject.split(' ')[0] === (/proof is only "(\w+)"/.exec(fault)?.[1] ?? 'unchecked');
    case 'value':
      return fault === `the value is not ${stored(subject)}`;
    case 'output':
    case 'exit-status':
      return !!otherRule || /with status (\d+)/.exec(fault)?.[1] === /(?:^|\n)\[(\d+)\]$/.exec(subject)?.[1];
    case 'deprecated':
    case 'page':
      return subject !== '' && [`<${subject}>`, `"${subject}"`, `${subject} is`].some((words) => fault.includes(words));
    // A message of the compiler or of vet is in Go's own words. Only those about a whole file are docproof's.
    case 'compile':
    case 'vet':
      return at?.column === undefined;
    default:
      return true;
  }
}
