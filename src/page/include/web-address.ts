import { decodeUrlPart } from '../../core/url.ts';
import { type FileContext, type FoundFile, fileIn, missingFile } from './find.ts';
import type { LineRange } from './parts.ts';

/** A file's page or raw text on GitHub, GitLab or Gitea. */
const fileOnWeb =
  /^https?:\/\/(?:raw\.githubusercontent\.com\/([^/]+\/[^/]+)|(?:www\.)?(.+?)(?:\/-)?\/(?:blob|raw|tree|src\/(?:branch|tag|commit)))\/(?:refs\/(?:heads|tags)\/)?([^?#]+)(?:\?[^#]*)?(?:#L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?)?$/;

export interface AddressedFile extends FoundFile {
  ranges?: LineRange[];
  /** A warning that the file may not be the one that the author meant. */
  warning?: { message: string; help: string };
}

/** Finds the version's copy of the file that a URL names. Returns undefined for a URL outside this repository. */
export function fileAtAddress(url: string, context: FileContext): AddressedFile | undefined {
  const [, onGitHub, repository = `github.com/${onGitHub}`, rest, first, last = first] = fileOnWeb.exec(url) ?? [];
  const addresses = context.setting('addresses');
  const isOurs = addresses.some((address) => address.toLowerCase() === repository.toLowerCase());
  if (rest === undefined || (addresses.length > 0 && !isOurs)) return undefined;
  const top = context.setting('top');
  // A branch's name may have slashes.
  const [ref = '', ...names] = decodeUrlPart(rest).split('/');
  const paths = names.map((_, index) => names.slice(index).join('/')).slice(0, isOurs ? 3 : 1);
  const file = paths.reduce<FoundFile | undefined>((found, path) => found ?? fileIn([top], path, context), undefined);
  if (!file && isOurs) throw missingFile(top, names.join('/'), context);
  const unknown = {
    message: `${repository} is taken for this repository, whose address is unknown`,
    help: `Give it in docproof.json: "repository": "https://${repository}".`,
  };
  const pinned = {
    message: `these are line numbers of ${ref}, but the file is shown as this version has it`,
    help: 'Name the main branch in the URL, and see that the lines are still the right ones.',
  };
  const warning = !isOurs ? unknown : first && /^([\da-f]{7,40}|v\d+\.\d+\.\d.*)$/.test(ref) ? pinned : undefined;
  return file && { ...file, ranges: first ? [[Number(first), Number(last)]] : undefined, warning };
}
