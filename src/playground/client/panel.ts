import { messageOf } from '../../core/diagnostic.ts';
import { copyText, create, find } from '../../core/dom.ts';
import { type Program, type ProgramFile, sharePrefix } from '../program.ts';
import type { Editor } from './editor.ts';
import { type Console, runCommand } from './go-command.ts';
import { Inputs } from './inputs.ts';
import { type SharedEdit, toFragment } from './share.ts';
import { say } from './text.ts';

/** There is one compiler, so a new run ends the one before, on any example. */
let running: AbortController | undefined;

/** What opens under an example on Run or Edit. */
export class Panel {
  readonly #figure: HTMLElement;
  readonly #original: Program;
  readonly #inputs: Inputs;
  readonly #editorSlot = create('div');
  readonly #output = create('pre', {
    className: 'play-output',
    role: 'log',
    ariaLabel: say('Output'),
    tabIndex: 0,
    hidden: true,
  });
  readonly #status = create('span', { className: 'play-status', role: 'status' });
  readonly #progress = create('progress', { ariaLabel: say('Download'), hidden: true });
  readonly #link = create('input', {
    className: 'play-link',
    type: 'text',
    readOnly: true,
    ariaLabel: say('Link'),
    hidden: true,
  });
  readonly #stop: HTMLButtonElement;
  #program: Program;
  #editor: Editor | undefined;
  #run: AbortController | undefined;

  constructor(figure: HTMLElement, program: Program) {
    this.#figure = figure;
    this.#original = program;
    this.#program = structuredClone(program);
    this.#inputs = new Inputs(program.commands);
    const button = (label: string, onclick: () => void): HTMLButtonElement =>
      create('button', { type: 'button', className: 'button', onclick }, label);
    this.#stop = Object.assign(
      button(say('Stop'), () => this.#run?.abort()),
      { disabled: true },
    );
    const bar = create(
      'div',
      { className: 'play-bar' },
      this.#status,
      this.#progress,
      this.#stop,
      ...(program.front
        ? [button(say('Whole'), () => void this.#showWhole()), button(say('CopyWhole'), () => void this.#copyWhole())]
        : []),
      button(say('Reset'), () => void this.#reset()),
      button(say('Share'), () => void this.#share()),
    );
    this.#inputs.args.addEventListener('keydown', ({ key }) => key === 'Enter' && void this.run());
    find(':scope > pre', figure).after(
      create('div', { className: 'play' }, this.#editorSlot, this.#inputs.element, bar, this.#link, this.#output),
    );
  }

  get #tabs(): ProgramFile[] {
    return this.#program.files.filter(({ tab }) => tab);
  }

  async edit(): Promise<void> {
    const { Editor } = await import('./editor.ts');
    this.#editor ??= new Editor(this.#tabs, () => void this.run(), this.#program.front);
    this.#editorSlot.replaceChildren(this.#editor.element);
    this.#figure.classList.add('is-editing');
    this.#editor.focus();
  }

  async run(): Promise<void> {
    running?.abort();
    const run = new AbortController();
    running = this.#run = run;
    const isCurrent = (): boolean => this.#run === run;
    const console: Console = {
      signal: run.signal,
      print: (text) => this.#print(text),
      phase: (text, share) => this.#say(text, share),
      diagnose: (diagnostics) => this.#editor?.diagnose(diagnostics),
    };
    this.#output.replaceChildren();
    this.#editor?.diagnose([]);
    this.#stop.disabled = false;
    this.#say(say('Starting'));
    this.#status.scrollIntoView({ block: 'nearest' });
    try {
      const [commands, program] = [this.#inputs.commands(), structuredClone(this.#program)];
      let status: number | undefined;
      for (const command of commands) {
        if (commands.length > 1) this.#output.append(create('span', { className: 'command' }, `$ ${command.text}\n`));
        status = await runCommand(program, command, console);
      }
      this.#say(status === undefined ? say('BuildFailed') : say('ExitStatus', { status }));
    } catch (error) {
      if (isCurrent()) this.#say(messageOf(error));
    }
    if (isCurrent()) this.#stop.disabled = true;
  }

  /** Shows someone's edit. Running it is left to the reader. */
  async showShared({ files, command, args, stdin }: SharedEdit): Promise<void> {
    this.#startOver();
    for (const file of this.#tabs) file.text = files[file.tab ?? ''] ?? file.text;
    this.#inputs.choose(command);
    [this.#inputs.args.value, this.#inputs.stdin.value] = [args, stdin];
    // The editor is unfolded, because no part of someone else's edit may be hidden.
    await this.#showWhole();
    this.#say(say('Shared'));
    this.#figure.scrollIntoView();
  }

  #startOver(): void {
    this.#run?.abort();
    [this.#run, this.#editor, this.#program] = [undefined, undefined, structuredClone(this.#original)];
    this.#inputs.reset();
    this.#output.replaceChildren();
    this.#output.hidden = this.#link.hidden = this.#stop.disabled = true;
    this.#say('');
  }

  async #showWhole(): Promise<void> {
    await this.edit();
    this.#editor?.unfold();
  }

  async #copyWhole(): Promise<void> {
    if (await copyText(this.#tabs[0]?.text ?? '')) this.#say(say('Copied'));
  }

  async #reset(): Promise<void> {
    const wasEditing = this.#editor !== undefined;
    this.#startOver();
    if (location.hash.startsWith(sharePrefix)) history.replaceState(null, '', `#${this.#figure.id}`);
    if (wasEditing) await this.edit();
  }

  async #share(): Promise<void> {
    const edited = this.#tabs.filter(
      ({ path, text }) => this.#original.files.find((file) => file.path === path)?.text !== text,
    );
    const { chosen, args, stdin } = this.#inputs;
    const files = Object.fromEntries(edited.map(({ tab, text }) => [tab, text]));
    history.replaceState(
      null,
      '',
      await toFragment({ example: this.#figure.id, files, command: chosen, args: args.value, stdin: stdin.value }),
    );
    Object.assign(this.#link, { value: location.href, hidden: false });
    this.#say((await copyText(location.href)) ? say('LinkCopied') : say('CopyLink'));
  }

  #print(text: string): void {
    const output = this.#output;
    output.hidden = false;
    output.append(text);
    requestAnimationFrame(() => output.scrollTo(0, output.scrollHeight));
  }

  #say(text: string, share?: number): void {
    // A screen reader need not hear every step of the download.
    this.#status.ariaBusy = String(share !== undefined);
    this.#status.textContent = text;
    Object.assign(this.#progress, { hidden: share === undefined, value: share ?? 0 });
  }
}
