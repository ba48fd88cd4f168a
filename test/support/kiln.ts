import { checkJson, commit, folderWith } from './project.ts';

export const kilnCode = `package kiln

type Oven struct{ Trays int }

type Settings struct{ Preheat bool }

func Light(s Settings) *Oven { return &Oven{} }

func (o *Oven) Load(name string) (int, error) { return 1, nil }

func (o *Oven) CoolOff() error { return nil }

func Hours(trays int) int { return 3 * trays }

// Deprecated: Use Light.
func Kindle() *Oven { return nil }
`;

/** A repository of the module example.com/kiln/v3, with some more files. Each set is a commit. */
export function kilnWith(...commits) {
  const cwd = folderWith({ 'go.mod': 'module example.com/kiln/v3\n\ngo 1.21\n', 'kiln.go': kilnCode });
  for (const files of commits) commit(cwd, files);
  return { cwd };
}

/** Every error and warning of a check, as `file:line rule`. */
export async function diagnosticsOf(args, repository) {
  const { examples, problems } = await checkJson(args, repository);
  const all = [...examples.flatMap(({ file, errors }) => errors.map((error) => ({ ...error, file }))), ...problems];
  return all.map(({ file, line, rule }) => `${file}:${line} ${rule}`).sort();
}

/** The diagnostics that the files ask for, with `WANT_rule_name` on the line of each. As one word, it is no cue. */
export const wantedIn = (files) =>
  Object.entries(files)
    .flatMap(([file, text]) =>
      text
        .split('\n')
        .flatMap((line, at) =>
          [...line.matchAll(/WANT_(\w+)/g)].map(([, rule]) => `${file}:${at + 1} ${rule.replaceAll('_', '-')}`),
        ),
    )
    .sort();
