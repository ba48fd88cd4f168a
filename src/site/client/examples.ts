import { copyText, find } from '../../core/dom.ts';
import { sharePrefix } from '../../playground/program.ts';

type PlaygroundClient = typeof import('../../playground/client/index.ts');

/** Wires Copy, Run and Edit, and opens a shared link. The playground loads on first use. */
export function enableExamples(): void {
  document.addEventListener('click', ({ target }) => {
    const button = (target as Element).closest<HTMLElement>('.example-actions button');
    const figure = button?.closest<HTMLElement>('.example');
    if (!button || !figure) return;
    if (button.matches('.copy')) void copy(button, figure);
    else void withPlayground(button, (client) => client.open(figure, button.matches('.run') ? 'run' : 'edit'));
  });
  const openShared = (): void => {
    const button = document.querySelector<HTMLElement>('.example .edit');
    if (button && location.hash.startsWith(sharePrefix)) {
      void withPlayground(button, (client) => client.openShared(location.hash));
    }
  };
  openShared();
  addEventListener('hashchange', openShared);
}

async function withPlayground(button: HTMLElement, use: (client: PlaygroundClient) => Promise<void>): Promise<void> {
  try {
    await use(await import(document.body.dataset.playground as string));
  } catch {
    flash(button, TEXT.notLoaded);
  }
}

async function copy(button: HTMLElement, figure: HTMLElement): Promise<void> {
  const code = find('pre', figure).textContent ?? '';
  const text = figure.dataset.copy ?? (figure.matches('.example-file') ? `${code}\n` : code);
  flash(button, (await copyText(text)) ? TEXT.copied : TEXT.notCopied);
}

function flash(button: HTMLElement, message: string): void {
  button.dataset.label ??= button.textContent ?? '';
  button.ariaLive = 'polite';
  button.textContent = message;
  setTimeout(() => button.replaceChildren(button.dataset.label ?? ''), 1500);
}
