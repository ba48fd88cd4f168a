import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { go } from '@codemirror/lang-go';
import {
  bracketMatching,
  codeFolding,
  foldEffect,
  HighlightStyle,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
  unfoldAll,
} from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { create } from '../../core/dom.ts';
import type { ProgramFile } from '../program.ts';
import type { CompileError } from './messages.ts';
import { say } from './text.ts';

const colours = HighlightStyle.define([
  { tag: tags.comment, class: 'tok-comment' },
  { tag: [tags.keyword, tags.modifier], class: 'tok-keyword' },
  { tag: [tags.string, tags.character], class: 'tok-string' },
  { tag: [tags.number, tags.bool, tags.null], class: 'tok-number' },
  { tag: tags.typeName, class: 'tok-type' },
  { tag: [tags.function(tags.definition(tags.variableName)), tags.function(tags.variableName)], class: 'tok-title' },
]);

interface Tab {
  file: ProgramFile;
  button: HTMLButtonElement;
  state: EditorState;
}

/** CodeMirror, with a tab for each file. It writes edits into the files that it is given. */
export class Editor {
  readonly element: HTMLElement;
  readonly #view: EditorView;
  readonly #tabs: Tab[];
  #current: Tab;

  /** The lines before line `front` of the first file start folded. */
  constructor(files: ProgramFile[], run: () => void, front = 1) {
    this.#tabs = files.map((file) => {
      const button = create('button', { type: 'button', role: 'tab', onclick: () => this.#show(tab) }, file.tab ?? '');
      const tab: Tab = { file, button, state: stateFor(file, run) };
      return tab;
    });
    this.#current = this.#tabs[0] as Tab;
    const { state } = this.#current;
    if (front > 1 && front <= state.doc.lines) {
      const anchor = state.doc.line(front).from;
      this.#current.state = state.update({
        effects: foldEffect.of({ from: 0, to: anchor - 1 }),
        selection: { anchor },
      }).state;
    }
    this.#view = new EditorView({ state: this.#current.state });
    const list = create(
      'div',
      { role: 'tablist', ariaLabel: say('Files'), onkeydown: (event) => this.#onTabKey(event) },
      ...this.#tabs.map(({ button }) => button),
    );
    this.element = create(
      'div',
      { className: 'play-editor' },
      list,
      create('div', { role: 'tabpanel', ariaLabel: say('Source') }, this.#view.dom),
    );
    this.#show(this.#current);
  }

  focus(): void {
    this.#view.focus();
  }

  unfold(): void {
    unfoldAll(this.#view);
  }

  /** Marks each error at its line, and shows the first. */
  diagnose(diagnostics: CompileError[]): void {
    this.#current.state = this.#view.state;
    for (const tab of this.#tabs) {
      const own = diagnostics.filter(({ path }) => path === tab.file.path);
      const marks = own.map(({ line, column, message }) => {
        const { from, to, text } = tab.state.doc.line(Math.max(1, Math.min(line, tab.state.doc.lines)));
        // Go counts columns in bytes.
        const start = from + new TextDecoder().decode(new TextEncoder().encode(text).subarray(0, column - 1)).length;
        return { from: start < to ? start : from, to, message, severity: 'error' as const };
      });
      tab.state = tab.state.update(setDiagnostics(tab.state, marks)).state;
      tab.button.classList.toggle('has-errors', own.length > 0);
    }
    this.#view.setState(this.#current.state);
    const first = this.#tabs.find(({ file }) => file.path === diagnostics[0]?.path);
    if (!first) return;
    this.#show(first);
    const { doc } = first.state;
    this.#view.dispatch({
      selection: { anchor: doc.line(Math.max(1, Math.min(diagnostics[0]?.line ?? 1, doc.lines))).from },
      scrollIntoView: true,
    });
  }

  #show(tab: Tab): void {
    this.#current.state = this.#view.state;
    this.#current = tab;
    this.#view.setState(tab.state);
    for (const { button } of this.#tabs) {
      Object.assign(button, { ariaSelected: String(button === tab.button), tabIndex: button === tab.button ? 0 : -1 });
    }
  }

  #onTabKey({ key }: KeyboardEvent): void {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    const next = step && this.#tabs.at((this.#tabs.indexOf(this.#current) + step) % this.#tabs.length);
    if (!next) return;
    this.#show(next);
    next.button.focus();
  }
}

function stateFor(file: ProgramFile, run: () => void): EditorState {
  const runKey = {
    key: 'Mod-Enter',
    run() {
      run();
      return true;
    },
  };
  return EditorState.create({
    doc: file.text,
    extensions: [
      [
        lineNumbers(),
        lintGutter(),
        history(),
        codeFolding({ placeholderText: `… ${say('Folded')}` }),
        indentOnInput(),
        bracketMatching(),
        indentUnit.of('\t'),
        syntaxHighlighting(colours),
      ],
      file.path.endsWith('.go') ? go() : [],
      keymap.of([runKey, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({
        'aria-label': `${file.tab}. Press Escape and then Tab to leave the editor.`,
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) file.text = state.doc.toString();
      }),
    ],
  });
}
