// All that docproof and its bash say to each other. The shell's part must also work in macOS's bash 3.2.

/**
 * Commands go in on stdin, and output comes back on stdout, each command's followed by a report line:
 * `MARK done|exit STATUS DIRECTORY`. The other descriptors are these.
 */
export const descriptors = {
  /** A pipe to docproof, for the output of background jobs. */
  jobPipe: 3,
  /** A pipe from docproof. It closes when docproof dies, however it dies, and that ends the process group. */
  lifeline: 4,
  /** The descriptor through which the page's jobs write to `jobPipe`. */
  jobs: 62,
  /** A copy of the original stdout, which stays open when a page redirects its own. */
  reports: 63,
} as const;

const { jobPipe, lifeline, jobs, reports } = descriptors;

export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * Starts bash `$0` with the mark `$1`; `$2` lists its jobs.
 * Node's pipes are sockets, which /dev/stdout cannot open, so output passes through cat.
 * If memory runs out, Linux is to end these processes before any other.
 */
export const launchScript: string = `
(read -r _ <&${lifeline}; for job in $(cat "$2"); do kill -KILL -- "-$job"; done; kill -KILL 0) >/dev/null 2>&1 ${jobPipe}>&- &
echo 1000 2>/dev/null >/proc/self/oom_score_adj
{ { { "$0" --noprofile --norc -s 5>&-; printf '\\n%s exit %d\\n' "$1" $?; } 2>&1 | cat >&5; } ${jobs}>&1 | cat >&${jobPipe}; } 5>&1`;

export function jobsFileOf(stateFile: string): string {
  return `${stateFile}.jobs`;
}

/** What bash reads before a page's first command. */
export function startScript(mark: string, stateFile: string): string {
  const state = quote(stateFile);
  return `exec ${reports}>&1 ${lifeline}<&- ${jobPipe}>&-
shopt -s expand_aliases

__docproof_report() {
  { builtin printf '\\n%s done %d ' ${mark} "$1"; builtin pwd -P 2>/dev/null || builtin echo; } >&${reports}
}

# Gives the page back its tracing and its $?. A job gets a process group, so that kill %1 ends all of it.
__docproof_before() {
  if [ "$1" = job ]; then builtin set -m; fi
  case \${__docproof_flags-} in *x*) builtin set -x ;; esac
  return "\${__docproof_status-0}"
}

# Saves what a new shell needs to carry on, should the next command end this one.
__docproof_after() {
  __docproof_status=$1 __docproof_last=$2 __docproof_flags=$-
  builtin set +xvm
  builtin jobs -p >|${quote(jobsFileOf(stateFile))} || :
  { builtin declare -p; builtin export -p; builtin declare -f; builtin alias; builtin printf 'cd %q\\n' "$PWD"; } >|${state} || :
  __docproof_report "$1"
}

__docproof_last=
if [ -f ${state} ]; then
  . ${state} >/dev/null 2>&1
  __docproof_flags=
fi
__docproof_report 0`;
}

function reporting(script: string): string {
  return `if ${script} </dev/null >&${reports} 2>&1; then __docproof_report 0; else __docproof_report $?; fi`;
}

/**
 * Returns a script that checks a command's syntax, since a bad command would swallow the lines after it. It is parsed
 * as a function's body, and on failure again by `bash -n`, so that the message does not mention that function.
 */
export function parseScript(command: string): string {
  const trial = quote(`__docproof_trial() { ${command}\n}`);
  return reporting(
    `(builtin eval ${trial} 2>/dev/null || { builtin printf '%s\\n' ${quote(command)} | "$BASH" -n; exit 2; })`,
  );
}

export interface CommandSettings {
  /** The command starts background jobs, whose output is kept apart from that of later commands. */
  isJob?: boolean;
  /** The file that becomes the command's standard input. */
  stdin?: string;
}

/**
 * Returns the script that runs a page's command. Both branches before it end in the previous command's last word, to
 * restore `$_`.
 */
export function commandScript(command: string, { isJob, stdin = '/dev/null' }: CommandSettings): string {
  const last = '"$__docproof_last"';
  return `{ __docproof_before ${isJob ? 'job' : 'command'} ${last} && : ${last}; } 2>/dev/null; { ${command}
} <${quote(stdin)}${isJob ? ` >&${jobs} 2>&1` : ''}
{ __docproof_after $? "$_"; } 2>/dev/null`;
}

/** docproof's own commands, in a subshell that leaves the page's state alone. */
export function asideScript(script: string, path: string): string {
  const plain = `builtin set +eu +o noclobber; builtin unalias -a; builtin unset CDPATH; PATH=${quote(path)}`;
  return reporting(`(${plain}; builtin eval ${quote(script)})`);
}

/** docproof's own commands in the page's shell, which alone knows its jobs. */
export function insideScript(script: string): string {
  return reporting(`{ ${script}\n}`);
}

export interface Report {
  /** `start` and `end` are the offsets of the report line in the output. */
  start: number;
  end: number;
  hasExited: boolean;
  status: number;
  cwd: string;
}

/** Finds the first report line in some output. Its `end` is -1 if the line has not fully arrived. */
export function findReport(output: Buffer, mark: string): Report | undefined {
  const start = output.indexOf(`\n${mark} `);
  if (start < 0) return undefined;
  const lineEnd = output.indexOf('\n', start + 1);
  const [, event, status, ...cwd] = output.toString('utf8', start + 1, Math.max(start + 1, lineEnd)).split(' ');
  return {
    start,
    end: lineEnd < 0 ? -1 : lineEnd + 1,
    hasExited: event === 'exit',
    status: Number(status),
    cwd: cwd.join(' '),
  };
}
