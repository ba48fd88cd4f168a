import type { Diagnostic } from '../../core/diagnostic.ts';
import { formatOf } from '../../page/format.ts';
import { configName } from '../config/read-config.ts';
import type { Version } from '../types.ts';

/**
 * Replaces the help of diagnostics in files that were read from git. Those cannot be edited, so it says how to exclude
 * them.
 */
export function withHelpForRefs(versions: Version[], diagnostics: Diagnostic[]): Diagnostic[] {
  if (diagnostics.length === 0) return diagnostics;
  const helpByFile = new Map<string, string>();
  for (const { id, git, files } of versions.toReversed()) {
    if (!git) continue;
    for (const { label, path, help } of files.values()) {
      if (help || !label.startsWith(`${git.ref}:`)) continue;
      const others = formatOf(path) ? ', narrow the versions or tags there, or build with --keep-going' : '';
      helpByFile.set(
        label,
        `It is read from ${git.ref} in git. Add "${id}/${path}" to "exclude" in ${configName}${others}.`,
      );
    }
  }
  return diagnostics.map((diagnostic) => ({ ...diagnostic, help: helpByFile.get(diagnostic.file) ?? diagnostic.help }));
}
