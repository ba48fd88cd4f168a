import { commit, fence, folderWith } from './project.ts';

const code = (...parts) => `package pot\n\n${parts.join('\n\n')}\n`;
const pot = `// Pot holds water. <b>Mind</b> the lid.
//
// This paragraph is not shown.
type Pot struct {
	Litres int
	lid
}

type lid struct{}

// Lift opens it.
func (l *lid) Lift() string { return "steam" }`;
const fill = (parameters) => `// Fill gives a full pot.\nfunc Fill(${parameters}) *Pot { return &Pot{Litres: litres} }`;
const cups = 'func (p *Pot) Cups() []int { return []int{p.Litres, 4 * p.Litres} }';
const whistle = 'func Whistle() string { return "ee" }';
const boil = '// Boil heats it.\nfunc Boil(p *Pot) int { return 100 }';

const readme = (call, ...more) =>
  [
    '# Pot\n\nStart with `pot.Fill`, not with `len`.\n\n## Fill\n',
    fence('go', `p := pot.${call}\nfmt.Println(p.Lift())`),
    '## Pour\n',
    fence('go', 'func twice(cups []int) int { return 2 * cups[1] }'),
    fence('go', 'twice(p.Cups())\n// 16'),
    ...more.map((text) => fence('go', text)),
  ].join('\n');

/** A library that has only a README, at three tags. */
export function potRepository() {
  const cwd = folderWith({ 'go.mod': 'module example.com/pot\n\ngo 1.21\n' });
  const guessed = 'kettle.Lift()\nunknown(p)';
  commit(
    cwd,
    { 'pot.go': code(pot, fill('litres int'), cups, whistle), 'README.md': readme('Fill(2)', 'pot.Whistle()') },
    'v1.0.0',
  );
  commit(
    cwd,
    {
      'pot.go': code(pot, fill('litres int'), cups, whistle, boil),
      'README.md': readme('Fill(2)', 'pot.Whistle()', 'pot.Boil(p)'),
    },
    'v1.1.0',
  );
  const last = code(
    pot,
    fill('litres int, isHot bool'),
    cups,
    boil.replace('\nfunc', '\n//\n// Deprecated: Fill it hot.\nfunc'),
    'type Spout struct{ Width int }',
  );
  commit(cwd, { 'pot.go': last, 'README.md': readme('Fill(2, true)', 'pot.Boil(p)', guessed) }, 'v1.2.0');
  return cwd;
}
