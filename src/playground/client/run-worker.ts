import { messageOf } from '../../core/diagnostic.ts';
import type { RunReply, RunRequest } from './messages.ts';
import { Disk, runWasi } from './wasi.ts';

const mostCharacters = 256 * 1024;
/** After this many writes, output is sent in batches, so that a flood of it cannot jam the page. */
const promptWrites = 500;

const reply = (message: RunReply): void => postMessage(message);

function explain(message: string): string {
  // Go's stack grows to a gigabyte, but each call also takes a frame of the browser's, which is far smaller.
  if (/call stack size|too much recursion/i.test(message)) {
    return "Stopped: the program's calls are nested deeper than this browser allows. That is the browser's limit, not Go's";
  }
  return message.startsWith('Stopped') ? message : `The program crashed: ${message}`;
}

addEventListener('message', async ({ data: { module, args, env, stdin, files } }: MessageEvent<RunRequest>) => {
  const disk = new Disk();
  for (const { path, text } of files) disk.write(path, text);
  disk.folder(env.PWD ?? '');
  let [pending, printed, writes, lastSent] = ['', 0, 0, 0];
  const flush = (): void => {
    if (pending) reply({ type: 'output', text: pending });
    [pending, lastSent] = ['', performance.now()];
  };
  const print = (text: string): void => {
    pending += text.slice(0, mostCharacters - printed);
    printed += text.length;
    if (printed > mostCharacters) {
      throw new Error(`Stopped: the program reached the output limit of ${mostCharacters / 1024} KiB`);
    }
    if (++writes < promptWrites || performance.now() - lastSent > 30) flush();
  };
  const end = await runWasi(module, { args, env, disk, stdin, print, onSleep: flush }).then(
    (status): RunReply => ({ type: 'exit', status }),
    (error: unknown): RunReply => ({ type: 'broken', message: explain(messageOf(error)) }),
  );
  flush();
  reply(end);
});
