import { readdirSync } from 'node:fs';
import type { Cache } from '../core/cache.ts';
import type { Edit } from '../core/diagnostic.ts';
import { packagePath } from '../core/package.ts';
import type { Progress } from '../core/progress.ts';
import type { Fragment } from '../examples/fragments.ts';
import type { Position, ProseMention } from '../page/types.ts';
import type { LoadContext } from './load-contexts.ts';
import { askTool } from './own-tools.ts';
import { goCommandOf, type Toolchain } from './toolchains.ts';

export interface TypeRequest {
  /** The last is one in which the go command is sure to work. */
  contexts: LoadContext[];
  /** `1.26` */
  language: string;
  pages: TypePage[];
  /** A folder that keeps what `go list` has said, for a caller who knows that no code has changed since. */
  listings?: string;
  /** What git shows that the subjects of an earlier answer have become. */
  renames?: { from: ApiName; to: ApiName }[];
  /** Asks also for what readers are shown: names, and fragments as programs. */
  explains?: boolean;
  /** The modules whose API is to be listed. */
  apiOf?: string[];
}

/** A package, a name of one, or a member of its type `owner`. A bare name of the prose has no package. */
export interface ApiName {
  package?: string;
  owner?: string;
  name?: string;
}

export interface TypePage {
  /** When false, the page only tells what types the site gives to names. */
  report: boolean;
  /** It lies in an `internal` folder, and so is for the project's contributors. */
  isInternal?: boolean;
  /** In page order. */
  fragments: TypedFragment[];
  /** What the page itself writes to disk. Its fragments can import these; their own errors are not reported. */
  packages: { importPath: string; files: { name: string; text: string }[] }[];
  mentions?: (Pick<ProseMention, 'kind' | 'text'> & { describes?: string })[];
  /** For doc comments: the folder of their package. */
  folder?: string;
}

/** A fragment without the page's words, which the checker does not read. */
export interface TypedFragment extends Omit<Fragment, 'says'> {
  /** The page speaks of an error in it, so it does not see what later files declare. */
  mayFail: boolean;
  /** Other blocks learn nothing from these. */
  oldLines: number[];
}

/** What a rule has found. The place is in the block's text, from 1; the column counts characters. */
export interface GoDiagnostic {
  rule: string;
  line: number;
  column: number;
  message: string;
  /** The message that a baseline may have for it. */
  formerly?: string;
  /** The nearest name, or the true signature. */
  help?: string;
  /** What is missing, if it is about a name. */
  name?: string;
  /** The project or a listed module should have that name. */
  isOfLibrary?: boolean;
  /** It is a near miss of a name that exists. */
  isTypo?: boolean;
  /** It would be a mistake even in an illustration. */
  isCertain?: boolean;
  /** It vanishes without the weak guesses at what free names mean. */
  restsOnGuess?: boolean;
  /** A file that has the name, and that this build leaves out. */
  declaredIn?: string;
  /** It does not keep the block from being compiled and run. */
  isNonBlocking?: boolean;
  /** It holds only if the project once exported the name. */
  needsHistory?: boolean;
  /** What of a library it is about, which may have been renamed or changed. */
  api?: ApiName;
  /** What surely puts it right, in the same text. */
  fix?: Edit[];
}

/** A name whose meaning is certain, in the text of a block or of a mention. `key` is one of the answer's `docs`. */
export interface NameUse extends Position {
  length: number;
  key: string;
  mention?: number;
}

/** What there is to say of a name. A variable of the page has only a signature. */
export interface NameDoc {
  package?: string;
  /** `Name` or `Type.Member`. */
  name?: string;
  signature: string;
  /** The first paragraph of its comment. */
  summary?: string;
  deprecation?: string;
  /** Of its module, where that is a release. */
  version?: string;
  isProjects?: boolean;
}

/** An exported name, or a field or method that can be selected from an exported type. */
export interface ApiEntry extends NameDoc {
  package: string;
  name: string;
  packageName: string;
  /** Equal for declarations that do not differ to a caller. A named type in it is `‹PACKAGE#Name›`. */
  shape: string;
  /** For an alias: the shape of its type. */
  aliasOf?: string;
}

/** A fragment as a whole program. `front` is the line at which the fragment starts. */
export interface Completion {
  text: string;
  front: number;
}

/** What Go has said of a page's prose. */
export interface ProseFacts {
  /** Each is in the text of the mention that it gives the index of. */
  diagnostics?: (GoDiagnostic & { mention: number })[];
  absent?: AbsentPackage[];
  names?: NameUse[];
}

/** A comment beside or below a statement that has a value. Its place is in the block's text. */
export interface ValueComment extends Position {
  /** Without their `//`. */
  lines: string[];
  /** The variables that the statement sets. */
  names?: string[];
  /** The statement prints its values. */
  isPrinted?: boolean;
  isBelow?: boolean;
}

/** A block that needs nothing else, as a file for the program in src/go/probe. */
export interface Probe {
  text: string;
  comments: ValueComment[];
}

/** Files that type-check under all of Go's rules. The block's own comes first. */
export interface BlockProgram {
  /** `fragment` is an index into the page's fragments. */
  files: { name: string; text: string; fragment: number }[];
  /** It was made of a fragment. Its line directives give the block's positions, and it lacks the Output comment. */
  isWrapped?: boolean;
}

/** A package that a block needs, and that did not load. */
export interface AbsentPackage {
  path: string;
  /** `readers-own`: its path has no host, as that of the reader's own module may not. */
  why: 'broken' | 'other-build' | 'not-provided' | 'readers-own';
  /** Go's, for a broken one. */
  reason?: string;
  isProjects?: boolean;
}

/** What Go has said of a block. None of it is a verdict. */
export interface BlockFacts {
  unread?: { kind: 'not-go' | 'limit'; reason: string };
  parses: boolean;
  /** It is a file with nothing left out. */
  isWhole: boolean;
  diagnostics?: GoDiagnostic[];
  /** The undeclared names that Go would refuse, and that are no mistake in a fragment. */
  undeclared?: GoDiagnostic[];
  /** Names that nothing declares. */
  unknown?: string[];
  /** Names whose meaning comes from other blocks. */
  assumed?: string[];
  absent?: AbsentPackage[];
  /** Something from outside it was resolved, or it needs nothing. */
  usesRealCode: boolean;
  /** How many go to something known, and how many to a receiver that is not; and whether that may be a library's. */
  calls: { seen: number; unseen: number; mayBeLibrarys: boolean };
  program?: BlockProgram;
  probe?: Probe;
  names?: NameUse[];
  completion?: Completion;
}

export interface TypeAnswer {
  /** Empty for a page without `report`. */
  pages: BlockFacts[][];
  prose: ProseFacts[];
  /** Of the code of every package that was loaded. */
  fingerprint: string;
  docs?: Record<string, NameDoc>;
  api?: ApiEntry[];
  /** The packages that `api` lacks, since they do not load. */
  unloaded?: AbsentPackage[];
}

/** The oldest release whose `go/types` and `go list` the checker is written for. */
export const oldestTypeCheckingGo = '1.19';

/** The names of the checker's rules, which are those of their files. */
export function typeRuleNames(): string[] {
  return readdirSync(packagePath('src/analyzer')).flatMap(
    (file) => /^rule_(\w+)\.go$/.exec(file)?.[1]?.replaceAll('_', '-') ?? [],
  );
}

export function typeCheck(
  request: TypeRequest,
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<TypeAnswer> {
  const question = { ...request, go: goCommandOf(toolchain), root: toolchain.root };
  return askTool({ folder: 'analyzer', title: 'the type checker' }, question, toolchain, cache, progress);
}
