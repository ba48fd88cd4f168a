import { create } from '../../core/dom.ts';

// Draws Mermaid diagrams, which are otherwise shown as their source. Only a page that has one loads this script.

interface Mermaid {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
}

const loading = new Promise<Mermaid>((resolve, reject) => {
  const onload = (): void => resolve((window as unknown as { mermaid: Mermaid }).mermaid);
  document.head.append(create('script', { src: document.body.dataset.mermaid, onload, onerror: reject }));
});
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const diagrams = [...document.querySelectorAll<HTMLElement>('article :is(pre[data-language=mermaid], .mermaid)')].map(
  (code) => {
    const [block, picture] = [
      code.closest<HTMLElement>('.example') ?? code,
      create('div', { className: 'diagram', tabIndex: 0 }),
    ];
    block.before(picture);
    return { source: code.textContent ?? '', block, picture };
  },
);
let count = 0;
let drawn: Promise<void> = Promise.resolve();

async function draw(): Promise<void> {
  const { theme } = document.documentElement.dataset;
  const isDark = theme ? theme === 'dark' : prefersDark.matches;
  const { fontFamily } = getComputedStyle(document.body);
  // Mermaid measures labels, so their font must have loaded.
  await document.fonts.ready;
  const config = { startOnLoad: false, securityLevel: 'strict', suppressErrorRendering: true, fontFamily };
  for (const { source, block, picture } of diagrams) {
    try {
      const mermaid = await loading;
      mermaid.initialize({ ...config, theme: isDark ? 'dark' : 'neutral' });
      picture.innerHTML = (await mermaid.render(`_diagram-${count++}`, source)).svg;
      const svg = picture.querySelector('svg') as SVGSVGElement;
      // A wide diagram scrolls before its labels get too small to read.
      svg.style.minWidth = `${Math.round(svg.viewBox.baseVal.width * 0.6)}px`;
      block.hidden = true;
    } catch {
      picture.replaceChildren(create('small', {}, TEXT.notDrawn));
    }
  }
}

function redraw(): void {
  drawn = drawn.then(draw);
}

redraw();
prefersDark.addEventListener('change', redraw);
new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ['data-theme'] });
