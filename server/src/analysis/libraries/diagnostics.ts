/** Gives the checks of exported Rust the whole crate to read. */
import { markIfAssumed } from '../../diagnostics/assumed-targets';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { checkExports } from '../../rust/checks/check-exports';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { BINDINGS_CHECKS, RULE_BOOK } from '../rules';

export function exportDiagnostics(library: WholeLibrary, path: string): Diagnostic[] {
  const { api, project, index, own } = library;
  const found = checkExports({
    path,
    text: index.textOf(path),
    api,
    exports: own.exports,
    project,
    checks: BINDINGS_CHECKS,
    ruleBook: RULE_BOOK,
  });
  return found.map(diagnostic => markIfAssumed(project, diagnostic));
}
