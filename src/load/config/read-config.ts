import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ContentError, errorAt, type Location, messageOf, startOf } from '../../core/diagnostic.ts';
import { displayPath, isFile, isFolder } from '../../core/files.ts';
import { type KeyPath, parseJson } from '../../core/json.ts';
import { SourceText } from '../../core/source-text.ts';
import { validate } from '../../core/validate.ts';
import { decode } from '../../page/decode.ts';
import {
  type Config,
  configSchema,
  normalizeRuleSchema,
  shortcodeSchema,
  tagsSchema,
  translationSchema,
  versionSchema,
} from './schema.ts';

export const configName = 'docproof.json';

/** A config, and the way to point at one of its values in an error. */
export interface LocatedConfig {
  config: Config;
  locate(path: KeyPath): Location;
}

const examples: Record<string, string> = {
  title: '"My guide"',
  logo: '"../logo.svg"',
  favicon: '"favicon.png"',
  customCss: '["brand.css"]',
  editLink: '"https://github.com/you/project/edit/main/docs"',
  static: '"../static"',
  includeRoots: '["../examples"]',
  shortcodes: '{"show-file": "{path}", "snippet": {"file": "examples/{0}", "section": "{name}"}}',
  lang: '"en"',
  translations: '[{"lang": "zh", "label": "中文", "dir": "../zh"}]',
  strings: '{"ko": "../ko.json"}',
  site: '"https://docs.example.com"',
  nav: '["start", {"label": "Guides", "items": ["guides/testing"]}]',
  exclude: '["drafts/**"]',
  versions: '[{"id": "v1", "go": "1.22"}, {"id": "v2", "extends": "v1"}]',
  tags: '{"match": "v*", "root": "docs", "keep": "minor", "min": "v1.2", "exclude": ["*-rc*"]}',
  latest: '"v2"',
  linkFallback: '"https://go.dev"',
  repository: '"https://github.com/you/project"',
  encoding: '"windows-1250"',
  sandbox: '"preferred"',
  network: 'true',
  modules: '["github.com/google/go-cmp@v0.6.0"]',
  project: '".."',
  apiLinks: '"https://go.example.com/{package}@{version}#{name}"',
  publishProject: 'true',
  tools: '["../bin"]',
  timeout: '"30s"',
  limits: '{"memory": "8GiB", "processes": 1024, "disk": "8GiB"}',
  rules: '{"printf": "warning", "old-code": "off"}',
  normalize: '[{"pattern": "port [0-9]+", "replace": "port N"}]',
};

const nestedKeys: Record<string, string[]> = {
  versions: Object.keys(versionSchema.shape),
  translations: Object.keys(translationSchema.shape),
  tags: Object.keys(tagsSchema.shape),
  normalize: Object.keys(normalizeRuleSchema.shape),
  shortcodes: Object.keys(shortcodeSchema.shape),
  limits: ['memory', 'processes', 'disk'],
  nav: ['label', 'items', 'link'],
};

/** Drops top-level values that are null or "", which tools that write JSON leave for settings that are not set. */
function withoutBlanks(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, item]) => item !== null && item !== ''));
}

/** Reads and validates a content directory's `docproof.json`. Without that file, the config is empty. */
export async function readConfig(dir: string): Promise<LocatedConfig> {
  const path = join(dir, configName);
  const file = displayPath(path);
  if (!existsSync(path)) return { config: {}, locate: () => startOf(file) };
  const located = await parseConfig(readFileSync(path), file);
  const { tools, strings, logo, favicon, customCss, static: served } = located.config;
  const missing = [
    ...Object.entries({ tools, static: served }).flatMap(([key, value]) => missingPaths(dir, key, value, 'folder')),
    ...Object.entries({ strings, logo, favicon, customCss }).flatMap(([key, value]) =>
      missingPaths(dir, key, value, 'file'),
    ),
  ];
  if (missing.length === 0) return located;
  throw new ContentError(
    missing.map(({ keys, noun }) =>
      errorAt(located.locate(keys), `there is no such ${noun}`, 'Give its path from the content directory.'),
    ),
  );
}

/** Returns the key path of each path in a setting that is not an existing file or folder, whichever `noun` asks for. */
function missingPaths(
  dir: string,
  key: string,
  value: string | false | string[] | Record<string, string> | undefined,
  noun: 'file' | 'folder',
): { keys: KeyPath; noun: string }[] {
  const paths: [KeyPath, string][] =
    typeof value === 'string'
      ? [[[key], value]]
      : Object.entries(value || {}).map(([inner, path]) => [[key, Array.isArray(value) ? Number(inner) : inner], path]);
  const exists = noun === 'file' ? isFile : isFolder;
  return paths.flatMap(([keys, path]) => (exists(resolve(dir, path)) ? [] : [{ keys, noun }]));
}

/** Validates a config's bytes, from disk or git. `file` names it in errors. */
export async function parseConfig(bytes: Buffer, file: string): Promise<LocatedConfig> {
  const source = new SourceText(file, decode(bytes, file));
  if (source.text.trim() === '') throw source.error(0, `${configName} is empty`, 'Write {} in it, or delete it.');
  const data = parseJson(source, 0, source.text.length, configName);
  const locate = (keys: KeyPath): Location => source.locate(data.offsetOf(keys));
  const config = validate(configSchema, withoutBlanks(data.value), {
    locate,
    exampleFor: (key) => (examples[key] ? `"${key}": ${examples[key]}` : '{"title": "My guide"}'),
    keysAt: ([key]) => nestedKeys[String(key)] ?? Object.keys(examples),
  });
  for (const [index, { pattern }] of (config.normalize ?? []).entries()) {
    const { RE2JS } = await import('re2js');
    try {
      RE2JS.compile(pattern);
    } catch (error) {
      const location = locate(['normalize', index, 'pattern']);
      throw new ContentError([errorAt(location, messageOf(error), "Write the pattern in Go's regexp syntax.")]);
    }
  }
  return { config, locate };
}
