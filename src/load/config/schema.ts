import * as z from 'zod';
import { parseDuration } from '../../core/duration.ts';
import { environmentSchema, goConstraintSchema, modulesSchema } from '../../core/schemas.ts';
import { parseSize } from '../../core/size.ts';
import { codePageFor } from '../../page/decode.ts';

const text = z.string().min(1);

const sizeSchema = text.refine((value) => parseSize(value) !== undefined, 'expected a size such as "4GiB"');

const projectSchema = z.union([text, z.literal(false)], { error: 'expected a folder, or false' });

export const versionSchema = z.strictObject({
  id: text
    .regex(/^(?!\.)(?!.*\.\.\.)[^/\\\p{Cc}]+$/u, 'expected a name for a URL, without a slash or "..."')
    .describe('The name in URLs, and of the folder unless dir or ref is given.'),
  label: text.optional().describe('The name that readers see.'),
  dir: text.optional().describe('The folder, from the content directory.'),
  ref: text.optional().describe('A git ref to read in place of a folder.'),
  root: z.string().optional().describe("The folder in ref, from the repository's top."),
  extends: text.optional().describe('The id of a version whose files this one inherits.'),
  go: goConstraintSchema.optional().describe('The toolchains that check it: "1.22", ">=1.21,<1.24".'),
  env: environmentSchema.optional().describe('Variables for its examples.'),
  project: projectSchema.optional().describe("Its project, in place of the site's."),
  modules: modulesSchema.optional().describe("Modules besides the site's; for the same path, these win."),
});

/** A line of the sidebar: a page's path, a group or a link. */
export type NavEntry = string | { label: string; items: NavEntry[] } | { label: string; link: string };

const navEntrySchema: z.ZodType<NavEntry> = z.lazy(() =>
  z.union([
    z.string(),
    z.strictObject({ label: text, items: z.array(navEntrySchema) }),
    z.strictObject({ label: text, link: z.string() }),
  ]),
);

export const tagsSchema = z.strictObject({
  match: text.describe('A glob for the names of tags.'),
  root: z.string().optional().describe("The folder in each tag, from the repository's top."),
  keep: z
    .enum(['all', 'minor', 'major'])
    .optional()
    .describe('Every tag, or the newest of each minor or major version.'),
  min: text.regex(/\d/, 'expected a version').optional().describe('The oldest version.'),
  exclude: z.array(text).optional().describe('Globs of tags to leave out.'),
  prefix: z.string().optional().describe('What is left out of ids, as "sub/" in sub/v1.2.0.'),
});

export const normalizeRuleSchema = z.strictObject({
  pattern: text.describe("A regexp in Go's syntax."),
  replace: z.string().default('').describe('What each match becomes, in shown and real output alike.'),
});

const languageSchema = text.regex(/^[a-zA-Z]{2,3}(-\w+)*$/, 'expected a language tag');

export const translationSchema = z.strictObject({
  lang: languageSchema.describe('Its language, and its folder in URLs.'),
  label: text.optional().describe("The name that readers see; by default the language's own."),
  dir: text.describe('Its folder, from the content directory, whose layout it mirrors.'),
});

export const shortcodeSchema = z.strictObject({
  file: text.describe('Its path. {name} stands for an argument, and {0} for the first.'),
  section: text.optional().describe('A marked section, or a declaration in Go.'),
  lines: text.optional().describe('Lines, as in 3-10.'),
  from: text.optional().describe('Text that the first line has.'),
  to: text.optional().describe('Text that the last line has.'),
  after: text.optional().describe('Text that the line before the first has.'),
  before: text.optional().describe('Text that the line after the last has.'),
  language: text.optional().describe("By default, the file's ending."),
});

export const configSchema = z
  .strictObject({
    $schema: z.string(),
    title: text.describe("The site's title."),
    logo: text.describe('An image for the header, from the content directory.'),
    favicon: text.describe('An image for the tab of the browser; by default the logo.'),
    customCss: z.union([text, z.array(text)]).describe('One or more style sheets, from the content directory.'),
    editLink: z.url({ protocol: /^https?$/ }).describe('The URL of the content directory in a web editor.'),
    static: z
      .union([text, z.array(text), z.literal(false)], { error: 'expected one or more folders, or false' })
      .describe("Folders that are served at the site's root, from the content directory."),
    includeRoots: z.array(text).describe('Further folders of the repository in which an included file is looked for.'),
    shortcodes: z
      .record(z.string(), z.union([text, shortcodeSchema], { error: 'expected a path, or an object with "file"' }))
      .describe("By their names, the site's own shortcodes and components that include a file."),
    lang: languageSchema.describe("The pages' language."),
    translations: z.array(translationSchema).describe('The site in other languages.'),
    strings: z.record(languageSchema, text).describe("For each language, a JSON file with the interface's text."),
    site: z.url({ protocol: /^https?$/ }).describe('Where the site is served, for canonical URLs and the sitemap.'),
    nav: z.array(navEntrySchema).describe("The sidebar's order and groups."),
    exclude: z.array(text).describe('Globs of files to leave out.'),
    versions: z.array(versionSchema).describe('Oldest first.'),
    tags: tagsSchema.describe('A version for each matching git tag.'),
    latest: text.describe('The default version.'),
    linkFallback: z.url({ protocol: /^https?$/ }).describe('Where root-relative links that are no page here go.'),
    repository: z
      .url({ protocol: /^https?$/ })
      .describe('Where links into the source go. It may have {ref} and {path}.'),
    encoding: text
      .refine((label) => codePageFor(label) !== undefined, 'expected the name of a code page')
      .describe('The code page of files that are no Unicode and declare none.'),
    sandbox: z.enum(['required', 'preferred', 'off']).describe('Whether examples must run inside bubblewrap.'),
    network: z.boolean().describe('Lets examples use the network.'),
    modules: modulesSchema.describe('Modules that examples can get offline, as path@version.'),
    project: projectSchema.describe('The folder of the go.mod or go.work that the pages are about, or false.'),
    apiLinks: z
      .union([text.regex(/^(https?:\/\/|\/).*\{package\}/), z.literal(false)], {
        error: 'expected a URL with {package}, or false',
      })
      .describe(
        "Where a name's documentation is, with {package}, {version} and {name}; or false, for no links or cards.",
      ),
    publishProject: z.boolean().describe("Lets Run in the browser offer the project's packages, which publishes them."),
    tools: z.array(text).describe("Folders of programs for the examples' PATH, from the content directory."),
    timeout: z
      .union([z.string(), z.number()])
      .refine((value) => parseDuration(String(value)) !== undefined, 'expected a duration')
      .describe('The time limit of each command: "30s", or a number of seconds.'),
    limits: z
      .strictObject({
        memory: sizeSchema.describe('Of all its processes together: "4GiB".'),
        processes: z.int().min(16).describe('How many it may have at once.'),
        disk: sizeSchema.describe('Of its home and its temporary files: "4GiB".'),
      })
      .partial()
      .describe("What a page's examples may use before they are stopped."),
    rules: z
      .record(z.string(), z.enum(['error', 'warning', 'off']))
      .describe(
        'Makes a rule of the check report errors or warnings, or turns it off. A suppression can only be turned off.',
      ),
    normalize: z.array(normalizeRuleSchema).describe('Further differences in output to pass over.'),
  })
  .partial();

export type Config = z.infer<typeof configSchema>;
export type TranslationConfig = z.infer<typeof translationSchema>;
export type VersionConfig = z.infer<typeof versionSchema>;
/** A difference in output that the checker passes over. */
export type NormalizeRule = z.infer<typeof normalizeRuleSchema>;

/** The content of `schema.json`, for editors. `rules` describes the names of the checker's rules, which are not known here. */
export function configJsonSchema(rules: object): object {
  const schema = z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' });
  const properties = { ...schema.properties, rules: { ...(schema.properties?.rules as object), ...rules } };
  return { ...schema, properties, title: 'docproof.json' };
}
