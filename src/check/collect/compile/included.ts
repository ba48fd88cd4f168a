import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { lineAt, parseGo } from '../../../core/go-tree.ts';
import { linesOf } from '../../../core/text.ts';
import { exampleOutput } from '../../../examples/go-syntax/output-comment.ts';
import { buildConstraintOf, isTiedToPlatform } from '../../../examples/go-syntax/platform.ts';
import { functionNamed, hasMain, testFunctionsOf } from '../../../examples/go-syntax/source.ts';
import type { CallersGo } from '../../../go/callers-go.ts';
import type { LoadContext } from '../../../go/load-contexts.ts';
import type { Project } from '../../../go/project.ts';
import { projectAround } from '../../../load/project.ts';
import type { Site, Version } from '../../../load/types.ts';
import type { Include } from '../../../page/types.ts';
import type { GoFile } from './unit.ts';

/** Where an included Go file lies, so that Go compiles it there, with its package and its own module. */
export interface Lodging {
  /** Its folder is the file's. */
  context: LoadContext;
  /** What the go command is given: the package, or the file where that stands alone. None if it is for another build. */
  target: string | undefined;
  /** The Examples that the page shows, and that have an output. */
  examples: string[];
  /** The files that it may read when it runs. */
  data: GoFile[];
  /** Covers the code of its module. */
  key: string;
}

const filesOfPackage = ['GoFiles', 'CgoFiles', 'TestGoFiles', 'XTestGoFiles'].map(
  (list) => `{{range .${list}}}{{println .}}{{end}}`,
);

/** Nothing for a file in no module. */
export async function lodgingOf(
  include: Include,
  { site, version }: { site: Site; version: Version },
  open: (project: Project) => Promise<CallersGo>,
): Promise<Lodging | undefined> {
  const [owner, path] = placeInTree(include, version) ?? [];
  const isOff = (version.project ?? site.config.project) === false;
  const project = owner && path && !isOff ? projectAround(site.translates?.site ?? site, owner, path) : undefined;
  if (!path || !project) return undefined;
  const go = await open(project);
  const [dir, name] = [join(go.root ?? '', posix.relative(project.root, posix.dirname(path))), posix.basename(path)];
  const module = go.contexts.findLast((each) =>
    each.project.some((own) => join(dir, '/').startsWith(join(own.dir, '/'))),
  );
  if (!module) return undefined;
  const tags = isTiedToPlatform(name, include.source)
    ? []
    : (buildConstraintOf(include.source)?.match(/(?<![!\w.])(?!ignore\b|OMIT\b)[\w.]+/g) ?? []);
  const GOFLAGS = `${module.env.GOFLAGS ?? ''}${tags.length > 0 ? ` -tags=${tags}` : ''}`;
  const context = { ...module, dir, env: { ...module.env, GOFLAGS } };
  const files = linesOf(
    await go.run(context, ['list', '-e', '-find', '-f', filesOfPackage.join('')]).catch(() => name),
  );
  // A folder of programs, each in a file, is no package.
  const isOneOfPrograms = files.filter((each) => each && hasMain(readFileSync(join(dir, each), 'utf8'))).length > 1;
  const alone = isTiedToPlatform(name, include.source) && !files.includes(name) ? undefined : name;
  const target = files.includes(name) && !isOneOfPrograms ? '.' : alone;
  return {
    context,
    target,
    examples: name.endsWith('_test.go') ? examplesShown(include) : [],
    data: dataIn(project, posix.dirname(path)),
    key: project.key(),
  };
}

/** They are written into the sandbox by its shell, which takes only so much text. */
const mostData = { files: 100, bytes: 64 * 1024 };

function dataIn({ tree }: Project, folder: string): GoFile[] {
  return tree
    .list(folder)
    .filter(
      (path) => /^(testdata\/.*|[^/]*(?<!\.go|\.md))$/.test(posix.relative(folder, path)) && !tree.linkTarget(path),
    )
    .slice(0, mostData.files)
    .map((path) => ({ name: posix.relative(folder, path), bytes: tree.read(path) }))
    .flatMap(({ name, bytes }) =>
      bytes.length <= mostData.bytes && isUtf8(bytes) && !bytes.includes(0) ? [{ name, text: bytes.toString() }] : [],
    );
}

/** A translation may have left the path as its source has it. */
function placeInTree({ path }: Include, version: Version): [Version, string] | undefined {
  for (const each of [version, version.translates?.version ?? []].flat()) {
    const { repository } = each.includable;
    const original = repository?.get(path)?.original;
    if (repository && original) return [each, repository.inTree(original)];
  }
  return undefined;
}

function examplesShown({ source, part: [first, last] = [1, Infinity] }: Include): string[] {
  return testFunctionsOf(source).flatMap(({ kind, name }) => {
    const { from = 0, to = 0 } = functionNamed(parseGo(source), name) ?? {};
    const isShown = lineAt(source, from) < last && first <= lineAt(source, to) + 1;
    return kind === 'Example' && isShown && exampleOutput(source, name) ? [name] : [];
  });
}
