import { matchAt } from './source-syntax.ts';

// Finds where JSX and JavaScript end, without running or understanding them.

/** A tag of JSX. An attribute in braces is given with them, unless it is a plain string. */
export interface Tag {
  name: string;
  attributes: Record<string, string>;
  isClosing: boolean;
  isEmpty: boolean;
  length: number;
}

/** Keeps a brace that is never closed from costing a scan of the whole page. */
const longestExpression = 20_000;
const scriptToken =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|\/\*.*?\*\/|[^"'`/{}()[\]\n]+|\n[ \t\r]*\n|./sy;

/** The offset after the first token outside all brackets that `isLast` accepts. */
function scanScript(source: string, start: number, isLast: (token: string) => boolean): number | undefined {
  let depth = 0;
  for (let offset = start; offset < Math.min(source.length, start + longestExpression); ) {
    const token = matchAt(scriptToken, source, offset)?.[0] ?? ' ';
    offset += token.length;
    depth += Number(/^[{([]$/.test(token)) - Number(/^[})\]]$/.test(token));
    if (depth <= 0 && (isLast(token) || offset === source.length)) return offset;
  }
  return undefined;
}

/** The offset after the `{…}` that starts at `start`. */
export function endOfExpression(source: string, start: number): number | undefined {
  const end = scanScript(source, start, (token) => token === '}');
  return end !== undefined && source[end - 1] === '}' ? end : undefined;
}

/** The imports and exports from `start` up to a blank line. */
export function statementsAt(source: string, start: number): string | undefined {
  const end = scanScript(source, start, (token) => /^\n\s*\n$/.test(token));
  return end === undefined ? undefined : source.slice(start, end).trimEnd();
}

/** The text of an expression that is only a string. */
export function stringIn(expression: string): string | undefined {
  return /^\{\s*(["'`])((?:(?!\1|\$\{).)*)\1\s*\}$/s.exec(expression)?.[2];
}

export function tagAt(source: string, start: number): Tag | undefined {
  const [opening, slash, name = ''] = matchAt(/<(\/?)([A-Za-z][\w.]*)(?=[\s/>])/y, source, start) ?? [];
  if (opening === undefined) return undefined;
  const attributes: Record<string, string> = {};
  for (let offset = start + opening.length; offset < start + longestExpression; ) {
    const [end, empty] = matchAt(/\s*(\/?)>/y, source, offset) ?? [];
    if (end)
      return {
        name,
        attributes,
        isClosing: slash === '/',
        isEmpty: empty === '/',
        length: offset + end.length - start,
      };
    const match = matchAt(/\s*(?:([\w:-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(?=\{)))?|(?=\{))/y, source, offset);
    if (!match) return undefined;
    offset += match[0].length;
    let value = match[2] ?? match[3] ?? '';
    if (source[offset] === '{') {
      const expression = source.slice(offset, endOfExpression(source, offset) ?? offset);
      if (expression === '') return undefined;
      value = stringIn(expression) ?? expression;
      offset += expression.length;
    }
    if (match[1]) attributes[match[1]] = value;
  }
  return undefined;
}
