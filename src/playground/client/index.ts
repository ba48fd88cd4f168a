import { create, fetchOk, find } from '../../core/dom.ts';
import { Panel } from './panel.ts';
import { fromFragment } from './share.ts';
import { loadText, say } from './text.ts';

const panels = new WeakMap<HTMLElement, Panel>();

async function panelOf(figure: HTMLElement): Promise<Panel> {
  const program = panels.has(figure)
    ? undefined
    : await (await fetchOk(find('.run', figure).dataset.program ?? '')).json();
  const panel = panels.get(figure) ?? new Panel(figure, program);
  panels.set(figure, panel);
  return panel;
}

export async function open(figure: HTMLElement, action: 'run' | 'edit'): Promise<void> {
  await loadText();
  await (await panelOf(figure))[action]();
}

export async function openShared(fragment: string): Promise<void> {
  await loadText();
  const edit = await fromFragment(fragment).catch(() => undefined);
  const figure = edit && document.getElementById(edit.example);
  if (edit && figure?.querySelector('.run')) return (await panelOf(figure)).showShared(edit);
  find('main').prepend(create('div', { className: 'banner', role: 'alert' }, say('BadLink')));
}
