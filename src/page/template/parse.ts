import { nearest } from '../../core/nearest.ts';
import type { SourceText } from '../../core/source-text.ts';
import { limits } from '../limits.ts';
import { literalBraces, type Piece, type Token } from './tokenize.ts';

const functionNames = ['code', 'play', 'raw', 'html', 'file', 'image', 'video', 'not', 'googleCN'] as const;
export type FunctionName = (typeof functionNames)[number];

export type Expression = Token | { kind: 'call'; name: FunctionName; offset: number; args: Expression[] };

interface Conditional {
  kind: 'if';
  offset: number;
  /** An `else` has no condition. */
  branches: { condition?: Expression; body: Statement[] }[];
}

export type Statement =
  | { kind: 'text'; start: number; end: number }
  | { kind: 'print'; offset: number; expression: Expression }
  | Conditional;

export function parseTemplate(source: SourceText, pieces: Piece[]): Statement[] {
  const top: Statement[] = [];
  const open: Conditional[] = [];
  for (const piece of pieces) {
    const current = open.at(-1);
    const body = current?.branches.at(-1)?.body ?? top;
    if (piece.kind === 'text') {
      body.push(piece);
      continue;
    }
    const { offset, tokens } = piece;
    const expressionFrom = (index: number): Expression => parseExpression(source, offset, tokens.slice(index));
    const [keyword, second] = tokens.map((token) => (token.kind === 'name' ? token.value : ''));
    if (keyword === 'if') {
      const conditional: Conditional = { kind: 'if', offset, branches: [{ condition: expressionFrom(1), body: [] }] };
      body.push(conditional);
      if (open.push(conditional) > limits.nesting) throw tooDeep(source, offset);
    } else if (keyword === 'else' || keyword === 'end') {
      if (!current || (keyword === 'else' && !current.branches.at(-1)?.condition)) {
        throw source.error(offset, `this {{${keyword}}} has no {{if}}`, 'Remove it, or add the {{if}} it belongs to.');
      }
      const chained = keyword === 'else' && second === 'if';
      if (tokens.length > 1 && !chained) throw source.error(offset, `{{${keyword}}} takes nothing`, 'Remove the rest.');
      if (keyword === 'end') open.pop();
      else current.branches.push({ condition: chained ? expressionFrom(2) : undefined, body: [] });
    } else {
      body.push({ kind: 'print', offset, expression: expressionFrom(0) });
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw source.error(unclosed.offset, 'this {{if}} has no {{end}}', 'Add {{end}} where its text stops.');
  return top;
}

function tooDeep(source: SourceText, offset: number): Error {
  return source.error(offset, `template actions nest over ${limits.nesting} deep`, 'Flatten them.');
}

function parseExpression(source: SourceText, offset: number, tokens: Token[]): Expression {
  let index = 0;
  const isAt = (mark: string): boolean => tokens[index]?.kind === 'punctuation' && tokens[index]?.value === mark;
  const take = (mark: string): boolean => isAt(mark) && ++index > 0;
  const malformed = (cause: string): Error =>
    source.error(offset, `this action ${cause}`, `Write it like {{code "main.go"}}. ${literalBraces}`);

  const operand = (depth: number): Expression => {
    if (take('(')) {
      const inner = pipeline(depth + 1);
      if (!take(')')) throw malformed('lacks a closing parenthesis');
      return inner;
    }
    const token = tokens[index++];
    if (!token || token.kind === 'punctuation') throw malformed('lacks a value');
    if (token.kind !== 'name' || token.value === 'true' || token.value === 'false') return token;
    return { kind: 'call', name: functionName(source, offset, token.value), offset, args: [] };
  };

  const command = (depth: number, piped?: Expression): Expression => {
    if (depth > limits.nesting) throw tooDeep(source, offset);
    const head = operand(depth);
    const args: Expression[] = [];
    while (index < tokens.length && !isAt('|') && !isAt(')')) args.push(operand(depth));
    if (piped) args.push(piped);
    if (args.length === 0) return head;
    if (head.kind !== 'call') throw malformed('gives arguments to something that is no function');
    return { ...head, args };
  };

  const pipeline = (depth: number): Expression => {
    let result = command(depth);
    for (let stage = depth + 1; take('|'); stage++) result = command(stage, result);
    return result;
  };

  const expression = pipeline(0);
  if (index < tokens.length) throw malformed('has a stray parenthesis');
  return expression;
}

function functionName(source: SourceText, offset: number, name: string): FunctionName {
  const known = functionNames.find((candidate) => candidate === name);
  if (known) return known;
  const meant = nearest(name, functionNames, 1 + Number(name.length > 3));
  const actions = 'The actions are code, play, raw, html, file, image, video, if, else, end, .field and "text".';
  const help = `${meant ? `Did you mean {{${meant}}}? ` : ''}${actions} ${literalBraces}`;
  throw source.error(offset, `the template action "${name}" is not supported`, help);
}
