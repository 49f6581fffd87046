/** Findings in Cargo.toml and Cargo.lock, and a uniffi.toml that does not parse. */
import { nearest } from '../base/spelling';
import { stringsAt, tableAt } from '../base/tables';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { diagnosticAt } from '../diagnostics/levels';
import { brokenProjectFile, invalidSetting } from '../diagnostics/tool-rules';
import type { Project } from '../project/project';
import { didYouMean } from '../project/settings';
import { rangeOfKey, type TomlDocument } from '../project/toml';
import { LANGUAGES } from '../uniffi/targets';
import { RULE_BOOK } from './rules';

function checkMetadata(
  project: Project,
  manifest: TomlDocument | undefined,
  scope: string,
): Diagnostic[] {
  const above = [scope, 'metadata', 'udl'];
  const complain = (keys: string[], message: string): Diagnostic[] =>
    diagnosticAt(
      invalidSetting,
      project,
      { path: manifest!.path, ...rangeOfKey(manifest!, [...above, ...keys]) },
      message,
    );
  const rules = Object.entries(tableAt(manifest?.value, ...above, 'rules') ?? {}).flatMap(
    ([code, level]) => {
      const rule = RULE_BOOK.find(code);
      if (!rule)
        return complain(
          ['rules', code],
          `There is no rule \`${code}\`.${didYouMean(code, RULE_BOOK.codes)}`,
        );
      return rule.group === 'udl' && level !== 'error'
        ? complain(
            ['rules', code],
            `UniFFI refuses a file with \`${code}\`, so it is always an error.`,
          )
        : [];
    },
  );
  // Any other name may be an installed generator's.
  const misspelt = (stringsAt(manifest?.value, ...above, 'targets') ?? []).filter(
    target => nearest(target, LANGUAGES).length > 0,
  );
  return [
    ...rules,
    ...misspelt.flatMap(target =>
      complain(['targets'], `There is no target \`${target}\`.${didYouMean(target, LANGUAGES)}`),
    ),
  ];
}

export function checkProjectFiles(project: Project): Diagnostic[] {
  return [
    ...project.faults.flatMap(fault =>
      diagnosticAt(
        fault.kind === 'setting' ? invalidSetting : brokenProjectFile,
        project,
        fault,
        fault.message,
      ),
    ),
    ...checkMetadata(project, project.manifests?.workspace, 'workspace'),
    ...checkMetadata(project, project.manifests?.own, 'package'),
  ];
}
