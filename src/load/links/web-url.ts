import { Repository } from '../git/git-source.ts';

/** A remote's address as that of its web pages, without any user name or token. */
export function webUrlOf(remote: string): string | undefined {
  const [, host, path] =
    /^https?:\/\/(?:[^/]*@)?([^/]+)\/(.+)$/.exec(remote) ??
    /^(?:ssh|git):\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?\/(.+)$/.exec(remote) ??
    /^(?:[^/@]+@)?([\w-]+\.[\w.-]+):(?!\/)(.+)$/.exec(remote) ??
    [];
  return path && `https://${host}/${path.replace(/(\.git)?\/?$/, '')}`;
}

/** Where the repository at a folder is on the web, by its remote. */
export function originOf(top: string): string | undefined {
  try {
    return webUrlOf(new Repository(top).setting('remote.origin.url') ?? '');
  } catch {
    // A site of folders needs no git.
    return undefined;
  }
}
