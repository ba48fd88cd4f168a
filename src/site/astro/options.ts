import type { PluggableList } from 'unified';
import * as z from 'zod';
import { UsageError } from '../../core/diagnostic.ts';
import { nearest } from '../../core/nearest.ts';

/** The options of the Astro integration. Paths are relative to the Astro project's root. */
export interface DocproofOptions {
  /** The content directory. The default is `content`. */
  dir?: string;
  /** Puts the site under this path, beside the project's own pages. */
  prefix?: string;
  /** Runs the examples before a build, which fails if one does. */
  check?: boolean;
  /** Fails the build on warnings, such as a broken link or a missing Go. */
  strict?: boolean;
  /** Builds the pages that are not broken. */
  keepGoing?: boolean;
  /** `false` leaves out Run and Edit. */
  playground?: boolean;
  logo?: string;
  customCss?: string | string[];
  /** The URL of the content directory in a web editor. */
  editLink?: string;
  remarkPlugins?: PluggableList;
  rehypePlugins?: PluggableList;
  cacheDir?: string;
}

const shape = {
  dir: z.string(),
  prefix: z.string().regex(/^(?!.*\.\.)[\w./-]*$/, 'expected a path such as "docs"'),
  check: z.boolean(),
  strict: z.boolean(),
  keepGoing: z.boolean(),
  playground: z.boolean(),
  logo: z.string(),
  customCss: z.union([z.string(), z.array(z.string())]),
  editLink: z.url(),
  remarkPlugins: z.array(z.unknown()),
  rehypePlugins: z.array(z.unknown()),
  cacheDir: z.string(),
} satisfies Record<keyof DocproofOptions, z.ZodType>;

/** Throws a `UsageError` for the first option that is unknown or wrong. */
export function checkOptions(options: DocproofOptions): void {
  const [issue] = z.strictObject(shape).partial().safeParse(options).error?.issues ?? [];
  if (!issue) return;
  if (issue.code !== 'unrecognized_keys') {
    throw new UsageError(`docproof's option "${issue.path.join('.')}" is wrong: ${issue.message}`);
  }
  const [name = ''] = issue.keys;
  throw new UsageError(`docproof has no option "${name}". Did you mean "${nearest(name, Object.keys(shape))}"?`);
}
