import picomatch from 'picomatch';
import type { Explanation } from '../../check/collect/types/explanations.ts';
import { encodePath } from '../../core/url.ts';
import { isStandard } from '../../examples/go-syntax/source.ts';
import type { NameDoc } from '../../go/type-checker.ts';
import type { Version } from '../../load/types.ts';

const publicPattern = 'https://pkg.go.dev/{package}@{version}#{name}';

/**
 * Returns the URL of a name's documentation, in the release that a version is about. A variable or a private package
 * has none.
 */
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

/**
 * Returns the version's git tag if it is a release of the module: it has all three numbers, and the major version of
 * the path.
 */
function releaseOf(path: string, { git }: Version): string | undefined {
  const [release, major] = /(?<=^|\/)v(\d+)\.\d+\.\d+(?:-[\w.-]+)?$/.exec(git?.ref ?? '') ?? [];
  const inPath = /[/.]v(\d+)(?=\/|$)/.exec(path)?.[1];
  return (inPath ? inPath === major : Number(major) < 2) ? release : undefined;
}

/**
 * Whether a path matches GOPRIVATE's globs. As in the go command, each glob is matched against a prefix of the path.
 */
function isPrivate(path: string, globs: string): boolean {
  return globs
    .split(',')
    .map((glob) => glob.trim().replace(/\/$/, ''))
    .some((glob) => glob !== '' && picomatch.isMatch(path.split('/', glob.split('/').length).join('/'), glob));
}
