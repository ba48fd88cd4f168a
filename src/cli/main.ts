import { CommanderError } from 'commander';
import { Cache } from '../core/cache.ts';
import { ContentError, messageOf } from '../core/diagnostic.ts';
import { cacheLimit, pruneCache } from '../core/prune-cache.ts';
import { showControls } from '../core/text.ts';
import { createProgram } from './program.ts';
import { tuneEngine } from './tune-engine.ts';

// `docproof diff … | head` closes the pipe early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? undefined : 2));

try {
  const program = createProgram();
  const limit = cacheLimit();
  const cacheDir = (): string => new Cache(program.opts().cacheDir).dir;
  program.hook('preAction', (_, command) => {
    if (!['init', 'dev', 'lsp'].includes(command.name())) tuneEngine(cacheDir());
  });
  await program.parseAsync();
  pruneCache(cacheDir(), limit);
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const prefix = error instanceof ContentError ? '' : 'docproof: ';
    console.error(process.env.DOCPROOF_DEBUG ? error : showControls(prefix + messageOf(error)));
    process.exitCode = error instanceof ContentError ? 1 : 2;
  }
}
