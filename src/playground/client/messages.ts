import type { Command, Program, ProgramFile, Target } from '../program.ts';

export interface BuildRequest {
  program: Program;
  verb: Command['verb'];
  target: Target;
  cwd: string;
  manifestUrl: string;
}

export interface CompileError {
  path: string;
  line: number;
  column: number;
  message: string;
}

export type BuildReply =
  | { type: 'progress'; loaded: number; total: number }
  | { type: 'compiling' }
  | { type: 'built'; module: WebAssembly.Module }
  | { type: 'refused'; output: string; diagnostics: CompileError[] }
  | { type: 'broken'; message: string };

export interface RunRequest {
  module: WebAssembly.Module;
  args: string[];
  env: Record<string, string>;
  stdin: string;
  files: ProgramFile[];
}

export type RunReply =
  { type: 'output'; text: string } | { type: 'exit'; status: number } | { type: 'broken'; message: string };
