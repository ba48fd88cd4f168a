import { posix } from 'node:path';
import type { OutputPosition } from '../../../core/diagnostic.ts';
import { excerptOf, positionIn } from '../../compare/go-output.ts';
import type { Compilation, FactOf } from '../../facts.ts';
import type { ProgramAction } from '../../select/actions.ts';
import { type CompileSettings, compileUnit, type Unit } from './unit.ts';

/** Go's own test runner does not vet the programs that pages include, and a block without marks is not asked to pass vet. */
export function isVetted({ goal, isIncluded, inferred, flags }: ProgramAction): boolean {
  return (goal === 'vet' || goal === 'run') && !isIncluded && !inferred && !flags.compile_fail;
}

/** Compiles and vets the program of a `go` block. Its positions name no block yet, so the result can be cached. */
export function compileBlock(
  action: ProgramAction,
  unit: Unit,
  settings: Pick<CompileSettings, 'ownModules' | 'result'>,
): Promise<Compilation> {
  const name = action.program.files[0]?.name;
  const positionsIn = (output: string): OutputPosition[] =>
    excerptOf(output).flatMap((text) => {
      const { path = '', line = 1, column = 1 } = positionIn(text) ?? {};
      return posix.basename(path) === name ? { segment: 0, block: 0, line, column, text } : [];
    });
  return compileUnit(unit, { ...settings, positionsIn, isVetted: isVetted(action) });
}

export function compileFactOf(action: ProgramAction, compilation: Compilation, segment: number): FactOf<'compile'> {
  const { isTentative, isIncluded, passedTypes, hasUnknownNames } = action.program;
  const id = { segment, block: action.block };
  const inBlock = (position: OutputPosition): OutputPosition => ({ ...position, ...id });
  return {
    kind: 'compile',
    ...id,
    ...compilation,
    positions: compilation.positions.map(inBlock),
    vet: compilation.vet?.map(inBlock),
    mustFail: action.flags.compile_fail,
    program: { isTentative, isIncluded, passedTypes, hasUnknownNames },
  };
}
