import { floorIndex } from '../../core/collections.ts';
import { ContentError, type Diagnostic, type Location } from '../../core/diagnostic.ts';
import { SourceText } from '../../core/source-text.ts';
import type { FileContext } from '../include/find.ts';
import type { IncludedCode } from '../include/parts.ts';
import { TextBudget } from '../limits.ts';
import type { PageWarning } from '../types.ts';
import { asText, functions, isTrue, Markup } from './functions.ts';
import { type Expression, parseTemplate, type Statement } from './parse.ts';
import { protect } from './placeholders.ts';
import { literalBraces, tokenize } from './tokenize.ts';

/**
 * The text that the parser reads, after templates and includes. `locate` maps its positions back to the source file.
 */
export interface Body {
  text: string;
  included: IncludedCode[];
  locate(line: number, column: number): Location;
  /** The Markdown file that a line is pasted from. */
  pastedAt?(line: number): string | undefined;
  pasted?: string[];
  warnings?: PageWarning[];
}

/** What a template can read: the header's fields, and files, which are looked for in `folders`. */
export interface TemplateContext extends Omit<FileContext, 'spend' | 'refuse'> {
  fields: Record<string, unknown>;
}

interface Segment {
  text: string;
  /** The segment's offset in the source. */
  offset: number;
  /** The segment is a character-for-character copy of the source. */
  verbatim: boolean;
}

/** The body of a page that is no template: its text from `start`, as it is. */
export function plainBody(source: SourceText, start: number): Body {
  return toBody(source, [{ text: source.text.slice(start), offset: start, verbatim: true }], []);
}

/** Runs the template from the offset `start`. The errors of all actions that print are thrown together. */
export function expandTemplate(source: SourceText, start: number, context: TemplateContext): Body {
  const segments: Segment[] = [];
  const included: IncludedCode[] = [];
  const diagnostics: Diagnostic[] = [];
  const budget = new TextBudget();
  const spend = (characters: number, offset: number): void =>
    budget.spend(characters, (message, help) => source.error(offset, message, help));

  const evaluate = (expression: Expression): unknown => {
    if (expression.kind === 'number') return Number(expression.value);
    if (expression.kind === 'name') return expression.value === 'true';
    if (expression.kind === 'field') return lookUp(context.fields, expression.value);
    if (expression.kind !== 'call') return expression.value;
    return functions[expression.name](expression.args.map(evaluate), {
      ...context,
      included,
      spend: (characters) => spend(characters, expression.offset),
      refuse: (message, help) => source.error(expression.offset, message, help),
    });
  };

  const print = (expression: Expression, offset: number): void => {
    const value = evaluate(expression);
    if (value === undefined && expression.kind === 'field') {
      throw source.error(offset, `the header has no field ${expression.value}`, `Add it there. ${literalBraces}`);
    }
    const text = value instanceof Markup ? value.html : protect(asText(value));
    spend(text.length, offset);
    const literal = expression.kind === 'call' ? expression.args[0] : expression;
    const verbatim = literal?.kind === 'string' && literal.verbatim === true && literal.value.length === text.length;
    segments.push({ text, offset: verbatim ? literal.offset + 1 : offset, verbatim });
  };

  const run = (statement: Statement): void => {
    if (statement.kind === 'text') {
      segments.push({
        text: source.text.slice(statement.start, statement.end),
        offset: statement.start,
        verbatim: true,
      });
    } else if (statement.kind === 'if') {
      statement.branches.find(({ condition }) => !condition || isTrue(evaluate(condition)))?.body.forEach(run);
    } else {
      try {
        print(statement.expression, statement.offset);
      } catch (error) {
        if (!(error instanceof ContentError) || budget.isSpent) throw error;
        diagnostics.push(...error.diagnostics);
      }
    }
  };

  parseTemplate(source, tokenize(source, start)).forEach(run);
  if (diagnostics.length > 0) throw new ContentError(diagnostics);
  return toBody(source, segments, included);
}

function lookUp(fields: Record<string, unknown>, path: string): unknown {
  let value: unknown = fields;
  for (const name of path.toLowerCase().split('.').slice(1)) {
    value = Object.entries(value ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
  }
  return value;
}

function toBody(source: SourceText, segments: Segment[], included: IncludedCode[]): Body {
  const starts: number[] = [];
  let text = '';
  for (const segment of segments) {
    starts.push(text.length);
    text += segment.text;
  }
  const expanded = new SourceText(source.file, text);
  return {
    text,
    included,
    locate(line, column) {
      const offset = expanded.offsetOf(line, column);
      const index = floorIndex(starts, offset);
      const segment = segments[index] as Segment;
      return source.locate(segment.offset + (segment.verbatim ? offset - (starts[index] as number) : 0));
    },
  };
}
