import { readdirSync, readFileSync } from 'node:fs';

export function killQuietly(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Without a sandbox, a daemon can leave its process group. It still has the temporary HOME that it was given. */
export function killProcessesWithHome(home: string): void {
  if (process.platform !== 'linux') return;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      if (readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0').includes(`HOME=${home}`)) killQuietly(Number(pid));
    } catch {
      // Another user's, or gone.
    }
  }
}
