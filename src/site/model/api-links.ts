import picomatch from 'picomatch';
import type { Explanation } from '../../check/collect/types/explanations.ts';
import { encodePath } from '../../core/url.ts';
import { isStandard } from '../../examples/go-syntax/source.ts';
import type { NameDoc } from '../../go/type-checker.ts';
import type { Version } from '../../load/types.ts';

const publicPattern = 'https://pkg.go.dev/{package}@{version}#{name}';

/** Where a name is documented, in the release that a version is about. Nothing for a variable, or where that is nowhere. */
export function apiLinkOf(
  doc: NameDoc,
  explanation: Explanation,
  version: Version,
  pattern = publicPattern,
): string | undefined {
  const { package: path, name = '', isProjects } = doc;
  if (path === undefined) return undefined;
  const isUnpublished =
    (isProjects && isStandard(path)) || isPrivate(path, `${explanation.privatePaths},${process.env.GOPRIVATE ?? ''}`);
  if (isUnpublished && /^https?:\/\/(pkg\.go\.dev|godoc\.org)\//.test(pattern)) return undefined;
  const ofGo = /^go[\d.]+(rc\d+)?$/.test(explanation.go) ? explanation.go : undefined;
  const release = isProjects ? releaseOf(path, version) : isStandard(path) ? ofGo : doc.version;
  const values = { package: encodePath(path), version: release ?? '', name: encodeURIComponent(name) };
  return (release ? pattern : pattern.replace(/[@/]\{version\}/, '')).replace(
    /\{(package|version|name)\}/g,
    (_, key: keyof typeof values) => values[key],
  );
}

/** A tag is a release of the module only if it has all three numbers, and the major version of the path. */
function releaseOf(path: string, { git }: Version): string | undefined {
  const [release, major] = /(?<=^|\/)v(\d+)\.\d+\.\d+(?:-[\w.-]+)?$/.exec(git?.ref ?? '') ?? [];
  const inPath = /[/.]v(\d+)(?=\/|$)/.exec(path)?.[1];
  return (inPath ? inPath === major : Number(major) < 2) ? release : undefined;
}

/** As the go command reads GOPRIVATE: each glob is for the start of a path. */
function isPrivate(path: string, globs: string): boolean {
  return globs
    .split(',')
    .map((glob) => glob.trim().replace(/\/$/, ''))
    .some((glob) => glob !== '' && picomatch.isMatch(path.split('/', glob.split('/').length).join('/'), glob));
}
