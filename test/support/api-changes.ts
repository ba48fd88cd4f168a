import { readdirSync } from 'node:fs';
import { read, writeFiles } from './project.ts';

const goFilesIn = (cwd) => readdirSync(cwd).filter((name) => name.endsWith('.go'));

/** Renames a word in all Go files of a package, as an editor's refactoring would, comments included. */
export function renameInCode(cwd, old, now) {
  for (const name of goFilesIn(cwd))
    writeFiles(cwd, {
      [name]: read(cwd, name).replace(new RegExp(`(?<!\\b(?:strings|slices|maps)\\.)\\b${old}\\b`, 'g'), now),
    });
}

/** Moves a function of the root package to a package of its own, which sees the root's names. */
export function moveFunction(cwd, module, name, folder) {
  const declaration = new RegExp(`^(//.*\\n)*func ${name}[([](.*\\}\\n|.*\\n(.*\\n)*?\\}\\n)`, 'm');
  const file = goFilesIn(cwd).find((each) => declaration.test(read(cwd, each)));
  const [code] = declaration.exec(read(cwd, file));
  const exported = goFilesIn(cwd).flatMap((each) => read(cwd, each).match(/(?<=^(?:func|type) )[A-Z]\w*/gm) ?? []);
  const usesRoot = exported.some(
    (each) => each !== name && new RegExp(`(?<![.\\w])${each}\\b`).test(code.replace(/\/\/.*/g, '')),
  );
  writeFiles(cwd, {
    [file]: read(cwd, file).replace(code, ''),
    [`${folder}/${name.toLowerCase()}.go`]: `package ${folder}\n\n${usesRoot ? `import . "${module}"\n\n` : ''}${code.includes('fmt.') ? 'import "fmt"\n\n' : ''}${code}`,
  });
}
