import { CommanderError } from 'commander';
import { ContentError, messageOf } from '../core/problem.ts';
import { showControls } from '../core/text.ts';
import { createProgram } from './program.ts';

// `docproof diff … | head` closes the pipe early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? undefined : 2));

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const prefix = error instanceof ContentError ? '' : 'docproof: ';
    console.error(process.env.DOCPROOF_DEBUG ? error : showControls(prefix + messageOf(error)));
    process.exitCode = error instanceof ContentError ? 1 : 2;
  }
}
