/** Findings in Cargo.toml and Cargo.lock, and a uniffi.toml that does not parse. */
import { nearest } from '../base/spelling';
import { stringsAt, tableAt } from '../base/tables';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { diagnosticAt } from '../diagnostics/levels';
import { brokenProjectFile, invalidSetting } from '../diagnostics/tool-rules';
import type { Project, ProjectFault } from '../project/project';
import { didYouMean } from '../project/settings';
import { rangeOfKey, type TomlDocument } from '../project/toml';
import { LANGUAGES } from '../uniffi/targets';
import { RULE_BOOK } from './rules';

function whyLevelIsWrong(code: string, level: unknown): string | undefined {
  const rule = RULE_BOOK.find(code);
  if (!rule) return RULE_BOOK.unknownCodeMessage(code);
  if (rule.group !== 'udl' || level === 'error') return undefined;
  return `UniFFI refuses a file with \`${code}\`, so it is always an error.`;
}

/** What only the list of rules and targets can tell of the settings in Cargo metadata. */
function unknownNamesIn(
  manifest: TomlDocument | undefined,
  scope: 'package' | 'workspace',
): ProjectFault[] {
  if (!manifest) return [];
  const above = [scope, 'metadata', 'udl'];
  const settings = tableAt(manifest.value, ...above);
  const faults: ProjectFault[] = [];
  const complain = (keys: readonly string[], message: string): void => {
    const range = rangeOfKey(manifest, [...above, ...keys]);
    faults.push({ kind: 'setting', path: manifest.path, ...range, message });
  };
  for (const [code, level] of Object.entries(tableAt(settings, 'rules') ?? {})) {
    const why = whyLevelIsWrong(code, level);
    if (why !== undefined) complain(['rules', code], why);
  }
  for (const target of stringsAt(settings, 'targets') ?? []) {
    // Any other name may be an installed generator's.
    if (nearest(target, LANGUAGES).length === 0) continue;
    complain(['targets'], `There is no target \`${target}\`.${didYouMean(target, LANGUAGES)}`);
  }
  return faults;
}

export function checkProjectFiles(project: Project): Diagnostic[] {
  const faults = [
    ...project.faults,
    ...unknownNamesIn(project.manifests?.workspace, 'workspace'),
    ...unknownNamesIn(project.manifests?.own, 'package'),
  ];
  return faults.flatMap(fault => {
    const rule = fault.kind === 'setting' ? invalidSetting : brokenProjectFile;
    return diagnosticAt(rule, project, fault, fault.message);
  });
}
