import type { Nodes } from 'mdast';
import type { Extension as TreeExtension } from 'mdast-util-from-markdown';
import type { Construct, Extension, State, Token, TokenizeContext, TokenType } from 'micromark-util-types';
import type {} from 'remark-parse';
import type { Processor } from 'unified';

// Teaches remark's parser further syntax. The parser decides where a construct may start, so nothing in code or in a
// comment is ever taken for one, and every node keeps its true position.

/** A construct that was found in the source. `node` is given its text without the margins of lists and quotes. */
export interface Found {
  length: number;
  node(text: string): Nodes;
}

export interface Syntax {
  /** The characters that the construct can start with. */
  starts: string;
  /** `flow` takes whole lines. `indented` takes one, and holds the lines below that are indented by four. */
  place: 'flow' | 'text' | 'indented';
  read(source: string, offset: number): Found | undefined;
}

const indentOfContent = 4;
const isLineEnd = (code: number | null): boolean => code === null || code < -2;
const isBlank = (code: number | null): boolean => code === -2 || code === -1 || code === 32;

/** Matches a pattern with the `y` flag at an offset. */
export function matchAt(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(source);
}

/** Whether only blanks follow on the line. */
export function endsLine(source: string, offset: number): boolean {
  return matchAt(/[ \t]*(?:[\r\n]|$)/y, source, offset) !== null;
}

/** Adds a construct to remark's parser. Call it from a plugin that is used after `remark-parse`. */
export function addSyntax(processor: Processor, syntax: Syntax): void {
  const { parser } = processor;
  if (!parser) throw new Error("Use docproof's remark plugins after remark-parse.");
  let source = '';
  processor.parser = (text, file) => {
    source = text.replace(/^\ufeff/, '');
    return parser(text, file);
  };
  const data = processor.data();
  data.micromarkExtensions ??= [];
  data.fromMarkdownExtensions ??= [];
  const type = `docproof${data.micromarkExtensions.length}` as TokenType;
  const read = (offset: number): Found | undefined => syntax.read(source, offset);
  const construct = syntax.place === 'indented' ? container(type, read) : leaf(type, read, syntax.place === 'flow');
  const constructs = Object.fromEntries([...syntax.starts].map((start) => [start.charCodeAt(0), construct]));
  data.micromarkExtensions.push({ [syntax.place === 'indented' ? 'document' : syntax.place]: constructs } as Extension);
  data.fromMarkdownExtensions.push({
    enter: {
      [type](token) {
        const text = syntax.place === 'indented' ? '' : this.sliceSerialize(token);
        this.enter((read(token.start.offset) as Found).node(text), token);
      },
    },
    exit: {
      [type](token) {
        this.exit(token);
      },
    },
  } satisfies TreeExtension);
}

function leaf(type: TokenType, read: (offset: number) => Found | undefined, takesLines: boolean): Construct {
  return {
    concrete: takesLines,
    tokenize(effects, ok, nok) {
      const { offset } = this.now();
      const found = read(offset);
      if (!found) return nok;
      let chunk: Token | undefined;
      const inside: State = (code) => {
        const isOver =
          code === null || (this.now().offset >= offset + found.length && (!takesLines || isLineEnd(code)));
        if (chunk && (isOver || isLineEnd(code))) {
          effects.exit(chunk.type);
          chunk = undefined;
        }
        if (isOver || (this.interrupt && isLineEnd(code))) {
          effects.exit(type);
          return ok(code);
        }
        // The parser finds its way back to the source by a token for each line end.
        if (isLineEnd(code)) effects.enter('lineEndingBlank');
        else chunk ??= effects.enter('linePrefix');
        effects.consume(code);
        if (isLineEnd(code)) effects.exit('lineEndingBlank');
        return inside;
      };
      return (code) => {
        effects.enter(type);
        return inside(code);
      };
    },
  };
}

function container(type: TokenType, read: (offset: number) => Found | undefined): Construct {
  return {
    tokenize(this: TokenizeContext, effects, ok, nok) {
      if (!read(this.now().offset)) return nok;
      const opening: State = (code) => {
        if (isLineEnd(code)) {
          effects.exit('lineSuffix');
          return ok(code);
        }
        effects.consume(code);
        return opening;
      };
      return (code) => {
        effects.enter(type, { _container: true });
        effects.enter('lineSuffix');
        return opening(code);
      };
    },
    continuation: {
      tokenize(effects, ok, nok) {
        let width = 0;
        const indent: State = (code) => {
          if (width < indentOfContent && isBlank(code)) {
            if (width++ === 0) effects.enter('listItemIndent');
            effects.consume(code);
            return indent;
          }
          if (width > 0) effects.exit('listItemIndent');
          return width === indentOfContent || isLineEnd(code) ? ok(code) : nok(code);
        };
        return indent;
      },
    },
    exit: (effects) => void effects.exit(type),
  };
}
