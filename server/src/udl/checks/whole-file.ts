/** Findings about a file as a whole: its bytes, its size, and having no text. */
import { snakeCase } from '../../base/casing';
import { MAX_FINDINGS_PER_FILE } from '../../base/limits';
import { stemOf } from '../../base/paths';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { diagnosticAt } from '../../diagnostics/levels';
import { invalidEncoding, limitExceeded, otherLanguage } from '../../diagnostics/tool-rules';
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Unit } from '../workspace';
import { missingNamespace } from './namespace-rule';

export const suggestedNamespace = (project: Project, path: string): string =>
  project.crate?.libName ?? (snakeCase(path.includes('/') ? stemOf(path) : '') || 'example');

/** For a file that gives no syntax to check. A missing or unreadable one is for the caller to report. */
export function unreadableFile({ path, source, tree, project, model }: Unit): Diagnostic[] {
  const { fault, text } = source;
  const start = Math.max(0, text.indexOf('\ufffd'));
  const where = { path, start, end: start };
  if (fault?.kind === 'other-language') {
    return diagnosticAt(otherLanguage, project, { path, start: 0, end: 0 }, fault.message);
  }
  if (fault?.kind === 'encoding')
    return diagnosticAt(invalidEncoding, project, where, fault.message);
  if (fault?.kind === 'too-large')
    return diagnosticAt(limitExceeded, project, where, fault.message);
  if (fault || model.files.length > 1) return [];
  const namespace = `namespace ${suggestedNamespace(project, path)} {};`;
  const fix = {
    title: `Add \`${namespace}\``,
    edits: [{ path, start: 0, end: text.length, text: `${namespace}${tree.lineEnding}` }],
  };
  return diagnosticAt(
    missingNamespace,
    project,
    where,
    `This file is empty. UniFFI needs at least \`${namespace}\`.`,
    () => [fix],
  );
}

/** An editor hides a file's encoding and byte-order mark from the text that it sends. */
export function checkSavedBytes({ path, project, source }: Unit, saved: Source): Diagnostic[] {
  const where = { path, start: 0, end: 0 };
  if (source.fault?.kind === 'other-language') return [];
  if (saved.fault?.kind === 'encoding')
    return diagnosticAt(invalidEncoding, project, where, saved.fault.message);
  if (saved.text[0] !== '\ufeff' || source.text[0] === '\ufeff') return [];
  return diagnosticAt(
    invalidEncoding,
    project,
    where,
    'This file is saved with a byte-order mark, which UniFFI refuses. Save it as UTF-8 without one.',
  );
}

export function limitFindings({ project }: Unit, diagnostics: Diagnostic[]): Diagnostic[] {
  const firstHidden = diagnostics[MAX_FINDINGS_PER_FILE];
  if (!firstHidden) return diagnostics;
  const message = `This file has more than ${MAX_FINDINGS_PER_FILE} findings, which is this tool's limit. The rest are not shown.`;
  return [
    ...diagnostics.slice(0, MAX_FINDINGS_PER_FILE),
    ...diagnosticAt(limitExceeded, project, firstHidden, message),
  ];
}
