import { childrenOf, nodesNamed, parseGo, textAt } from '../../src/core/go-tree.ts';

/** Draws without putting back. */
export const draw = (items, amount, random) => {
  const left = [...items];
  return Array.from({ length: Math.min(amount, left.length) }, () => left.splice(random(left.length), 1)[0]);
};

/** A name with two letters swapped, or else with one doubled. */
export function misspelt(name) {
  const at = [...name].findIndex((letter, index) => index > 0 && index < name.length - 1 && letter !== name[index + 1]);
  return at < 0 ? name + name.at(-1) : name.slice(0, at) + name[at + 1] + name[at] + name.slice(at + 2);
}

/** Without an argument, a call of one of these is still right. */
const variadicInGo = /^(S?[pP]rint|Fprint|Fatal|Panic|Error|Log|Info|Debug|Warn|Trace)[fw]?(ln)?$|^(append|make)$/;

/** For each variadic function or method in some Go source, how many arguments it must have. */
export function fewestArgumentsIn(sources) {
  const heads = sources.flatMap((source) => source.match(/^func .*\.\.\..*\{$/gm) ?? []);
  const entries = heads.flatMap((head) => {
    const tree = parseGo(`${head}}`);
    const declaration = tree.top.firstChild;
    const name = declaration.getChild('DefName') ?? declaration.getChild('FieldName');
    const parameters = declaration.getChildren('Parameters').find(({ from }) => from >= name?.to);
    const count = parameters?.getChildren('Parameter').flatMap((each) => each.getChildren('DefName')).length;
    return textAt(tree, parameters?.getChildren('Parameter').at(-1)).includes('...')
      ? [[textAt(tree, name), count - 1]]
      : [];
  });
  return new Map(entries.sort(([, a], [, b]) => b - a));
}

/** The ways to break one call in a block of Go: each says which characters to replace, and by what. */
export function brokenCalls(text, fewestArguments) {
  const tree = parseGo(text);
  return nodesNamed('CallExpr', tree.top).flatMap((call) => {
    const callee = call.firstChild.name === 'SelectorExpr' ? call.firstChild.lastChild : call.firstChild;
    const name = textAt(tree, callee);
    const given = childrenOf(call.getChild('Arguments'));
    const [first, second] = given;
    if (!/^\w{3,}$/.test(name)) return [];
    const isDroppable = first && !variadicInGo.test(name) && given.length <= (fewestArguments.get(name) ?? Infinity);
    return [
      { kind: 'misspelt', from: callee.from, to: callee.to, text: misspelt(name) },
      ...(isDroppable ? [{ kind: 'dropped', from: first.from, to: second?.from ?? call.to - 1, text: '' }] : []),
    ];
  });
}

/** A page's text with one change made in a block. Gives nothing where markup keeps the two from lining up. */
export function withChange(source, block, { from, to, text }) {
  const lines = source.split('\n');
  const [start, end] = [block.text.lastIndexOf('\n', from - 1) + 1, `${block.text}\n`.indexOf('\n', to)];
  const [old, fresh] = [block.text.slice(start, end), block.text.slice(start, from) + text + block.text.slice(to, end)];
  const first = block.textLine - 1 + block.text.slice(0, start).split('\n').length - 1;
  const own = lines.slice(first, first + old.split('\n').length).join('\n');
  if (!own.includes(old.trim())) return undefined;
  lines.splice(
    first,
    old.split('\n').length,
    own.replace(old.trim(), () => fresh.trim()),
  );
  return lines.join('\n');
}
