import { findOnPath, isExecutable } from '../src/go/host-go.ts';

/** `CHROMIUM` names a browser that is not on PATH. */
export function findChromium(): string | undefined {
  const named = [process.env.CHROMIUM ?? '', '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'];
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap(findOnPath);
  return [named[0] as string, ...onPath, ...named].find(isExecutable);
}

/** The Debian packages that the tests need and this machine lacks. */
export function missingPackages(): string[] {
  const isPresent = {
    chromium: findChromium() !== undefined,
    bubblewrap: findOnPath('bwrap').length > 0,
    git: findOnPath('git').length > 0,
    curl: findOnPath('curl').length > 0,
    procps: findOnPath('ps').length > 0,
  };
  return Object.entries(isPresent).flatMap(([name, present]) => (present ? [] : [name]));
}
