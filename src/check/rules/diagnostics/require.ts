import { helpFor } from '../../../examples/causes.ts';
import type { Example } from '../../../examples/types.ts';
import { type Proof, proofs } from '../../facts.ts';
import type { Result } from '../../results.ts';

function isGoOrTranscript(example: Example): boolean {
  if (example.kind === 'other') return example.isCommands === true;
  return example.kind !== 'file' || example.path.endsWith('.go');
}

/** Fails the Go blocks and transcripts that are unchecked, or proved less than is wanted. */
export function requireProof(results: Result[], wanted: Proof): Result[] {
  return results.map((result) => {
    const { status, proof = 'syntax', example, note, unknown = [], cause } = result;
    // All that compile_fail can show is the compiler's verdict.
    const isEnough =
      proofs.indexOf(proof) >= proofs.indexOf(wanted) || (example.flags.compile_fail && proof === 'compiled');
    if (!isGoOrTranscript(example) || status === 'failed' || status === 'skipped' || (status === 'passed' && isEnough))
      return result;
    const got = status === 'passed' ? `its proof is only "${proof}"` : 'it is unchecked';
    const why = unknown.length > 0 ? `nothing declares ${unknown.join(', ')}` : note;
    const fault = {
      rule: 'require',
      message: `--require asks for "${wanted}", but ${got}${why && `: ${why}`}`,
      help: (cause && helpFor(cause)) || 'To exempt a block, mark it ignore.',
    };
    return { ...result, status: 'failed', proof: undefined, faults: [fault] };
  });
}
