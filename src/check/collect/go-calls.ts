import type { Edit } from '../../core/diagnostic.ts';
import { editWithin } from '../../core/edits.ts';
import { escapeRegExp } from '../../core/text.ts';
import { promptlessSteps } from '../../examples/read-commands.ts';
import { lastParagraphs } from '../../examples/reading.ts';
import { commandsIn } from '../../examples/shell/syntax.ts';
import type { Example, Step } from '../../examples/types.ts';
import type { Project } from '../../go/project.ts';
import type { Fault } from '../facts.ts';
import { callRules } from '../rules/index.ts';
import type { GoCall } from '../rules/rule.ts';

/** What the rules find in the go commands of a line of shell. It stands in `text`, at or below line `from`, from 0. */
export function faultsInCommand(
  command: string,
  circumstances: Omit<GoCall, 'words'>,
  text: string,
  from = 0,
): Fault[] {
  const calls = (/\bgo [a-z]/.test(command) ? commandsIn(command) : []).filter(([name]) => name === 'go');
  return calls.flatMap(([, ...words]) =>
    callRules.flatMap(({ name, find }) =>
      find({ words, ...circumstances }).map(({ respelling, ...fault }) => ({
        rule: name,
        ...fault,
        fix: respelling && respellWord(text, from, ...respelling),
      })),
    ),
  );
}

function respellWord(text: string, from: number, written: string, meant: string): Edit[] | undefined {
  const word = new RegExp(`(?<![^\\s"'])${escapeRegExp(written)}(?![^\\s"';&|])`);
  const lines = text.split('\n');
  const at = lines.findIndex((line, index) => index >= from && word.test(line));
  const start = lines[at]?.search(word) ?? -1;
  return start < 0 ? undefined : [editWithin(lines[at] ?? '', at + 1, start, written, meant)];
}

/** A README's line of installation mostly has no prompt, and may stand in any kind of block. */
function commandsOf(example: Example): { steps: Pick<Step, 'command' | 'start'>[]; isSure: boolean } {
  const { block } = example;
  // A page that shows Go's refusal is about it.
  if (example.kind === 'transcript')
    return {
      steps: example.steps.filter(
        ({ status, output }) => !status && !output.some((line) => /unknown command/.test(line)),
      ),
      isSure: true,
    };
  if (example.kind === 'file' || (example.kind === 'other' && example.outputOf !== undefined))
    return { steps: [], isSure: false };
  const steps =
    example.kind === 'other' && example.isCommands && block.info?.language ? promptlessSteps(block) : undefined;
  const lines = block.text.split('\n').flatMap((line, start) => {
    const command = /^\s*(?:[$%>] )?((?:\w+=\S* )*go [a-z]+(?: [^(){}]*)?)$/.exec(line)?.[1];
    return command ? [{ command, start }] : [];
  });
  return { steps: steps ?? lines, isSure: steps !== undefined };
}

/** What the rules find in the go commands of a block, whether or not it is run. */
export function faultsInCalls(example: Example, project: Project | undefined): Fault[] {
  const { block } = example;
  const { steps, isSure } = commandsOf(example);
  const comments = block.text.match(/(?<=^|\s)(#|\/\/) .*/gm) ?? [];
  const around = [block.heading, block.tab, lastParagraphs(block, 1), ...comments].join('\n');
  return steps.flatMap(({ command, start }) =>
    faultsInCommand(command, { isSure, around, project }, block.text, start).map((fault) => ({
      ...fault,
      offset: start,
      command,
    })),
  );
}
