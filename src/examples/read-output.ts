import type { Block } from '../page/types.ts';
import * as cues from './cues/steps.ts';
import { hasMain, packageOf, selectorsOf } from './go-syntax/source.ts';
import { type ExampleBase, lastParagraphs, lastSentence, other, type PageState } from './page-state.ts';
import { isIdle } from './shell/transcript.ts';
import type { Example, OtherBlock } from './types.ts';

/**
 * Matches names that make a program's output depend on how and where it is run, which a block of output does not say.
 */
const looksOutside =
  /^(os\.(Args|Stdin|Open\w*|Read\w+|Stat|Getenv|LookupEnv|Getwd|Hostname|Getpid|Environ)|ioutil\.Read\w+|fmt\.Scan\w*|time\.(Now|Since)|(flag|net|http|exec|runtime|filepath|sql|signal|user)\.\w+|\w*\.(Run|Execute))$/;

const hasCaption = ({ text }: Block): boolean => cues.outputCaption.test(text.split('\n')[0] ?? '');

/** Whether the sentence before a block says that it is the output of the one before. */
export function isSaidToBeOutput({ block, index }: ExampleBase, { blocks }: PageState): boolean {
  const paragraphs = block.prose.split('\n');
  const isNear = block.heading === blocks[index - 1]?.heading ? paragraphs.length <= 2 : paragraphs.length <= 1;
  const lead =
    block.info?.language === 'output' ? 'Output:' : (block.info?.flags.title ?? lastSentence(block)) || block.heading;
  return (
    isNear && (hasCaption(block) || cues.leadsToOutput.test(lead)) && !cues.otherSource.test(lastParagraphs(block, 2))
  );
}

/** Makes a block the output of the command or program before it, if there is one that shows none of its own. */
export function pairOutput(base: ExampleBase, state: PageState): OtherBlock | undefined {
  const { block, index, flags } = base;
  const position = flags.output ? state.examples.findLastIndex((each) => !each.flags.hidden) : index - 1;
  const source = state.examples[position];
  const isPrinted = [source?.block, ...state.workspace.files.values()].some((each) => each?.text.includes('"Output'));
  const paired = source && withOutput(source, base, !flags.output && hasCaption(block) && !isPrinted ? 1 : 0);
  if (!paired) return undefined;
  state.examples[position] = paired;
  return {
    ...other(base, `it is the output of the block at line ${source.block.line}`),
    inferred: !flags.output,
    outputOf: position,
    block,
  };
}

function withOutput(source: Example, { block, index, flags }: ExampleBase, start: number): Example | undefined {
  const lines = block.text.split('\n').slice(start);
  const outputBlock = { index, isGuess: !flags.output, flags: { exact: flags.exact, unordered: flags.unordered } };
  const mayDiffer = flags.output ? undefined : cues.mayDiffer.exec(lastParagraphs(block, 1))?.[0];
  if (source.kind === 'transcript') {
    const last = source.steps.findLast((step) => !isIdle(step));
    if (!last || last.output.length > 0) return undefined;
    const status = /^\[(\d{1,3})\]\s*$/.exec(lines.at(-1) ?? '')?.[1];
    const shown = {
      output: status ? lines.slice(0, -1) : lines,
      status: status ? Number(status) : last.status,
      outputStart: start,
    };
    return {
      ...source,
      steps: source.steps.map((step) => (step === last ? { ...step, ...shown, outputBlock, mayDiffer } : step)),
    };
  }
  if (
    source.kind === 'other' ||
    (source.kind === 'go' && source.expected) ||
    source.flags.no_run ||
    source.flags.compile_fail
  )
    return undefined;
  const code = source.kind === 'go' ? source.source : source.text;
  const isFragment = source.kind === 'go' && packageOf(code) === undefined;
  const isGuessable = flags.output || !selectorsOf(code).some((selector) => looksOutside.test(selector));
  if (!(hasMain(code) || isFragment) || !isGuessable) return undefined;
  const expected = {
    lines,
    unordered: flags.unordered === true,
    start,
    shownFrom: start,
    linePrefix: '',
    outputBlock,
    mayDiffer,
  };
  if (source.kind === 'file') return { ...source, expected };
  // The type checker makes a program of a fragment that has an Output comment.
  const fragment = isFragment ? { ...source.fragment, text: `${source.fragment.text}\n// Output:` } : source.fragment;
  return { ...source, expected, fragment, goal: isFragment ? source.goal : 'run' };
}
