/** Findings about a file as a whole: its bytes, its size, and having no text. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { diagnosticAt } from '../../diagnostics/levels';
import { invalidEncoding, limitExceeded, otherLanguage } from '../../diagnostics/tool-rules';
import type { Source } from '../../project/files/sources';
import type { Unit } from '../workspace';
import { missingNamespace, suggestedNamespace } from './missing-namespace';

const BYTE_ORDER_MARK = '\ufeff';
/** What a decoder writes in place of bytes that it cannot read. */
const REPLACEMENT_CHARACTER = '\ufffd';

function emptyFile({ path, source, tree, project }: Unit): Diagnostic[] {
  const namespace = suggestedNamespace(project, path);
  const edit = { path, start: 0, end: source.text.length, text: namespace + tree.lineEnding };
  const fixes = () => [{ title: `Add \`${namespace}\``, edits: [edit] }];
  const message = `This file is empty. UniFFI needs at least \`${namespace}\`.`;
  return diagnosticAt(missingNamespace, project, { path, start: 0, end: 0 }, message, fixes);
}

/** For a file that gives no syntax to check. The caller reports one that could not be opened. */
export function unreadableFile(unit: Unit): Diagnostic[] {
  const { path, source, project, model } = unit;
  const { fault } = source;
  switch (fault?.kind) {
    case undefined:
      // A fragment may be empty.
      return model.files.length > 1 ? [] : emptyFile(unit);
    case 'other-language':
      return diagnosticAt(otherLanguage, project, { path, start: 0, end: 0 }, fault.message);
    case 'too-large':
    case 'encoding': {
      const rule = fault.kind === 'encoding' ? invalidEncoding : limitExceeded;
      const offset = Math.max(0, source.text.indexOf(REPLACEMENT_CHARACTER));
      const firstBadByte = { path, start: offset, end: offset };
      return diagnosticAt(rule, project, firstBadByte, fault.message);
    }
    default:
      return [];
  }
}

/** An editor hides a file's encoding and byte-order mark from the text that it sends. */
export function checkSavedBytes({ path, project, source }: Unit, saved: Source): Diagnostic[] {
  if (source.fault?.kind === 'other-language') return [];
  const fileStart = { path, start: 0, end: 0 };
  if (saved.fault?.kind === 'encoding') {
    return diagnosticAt(invalidEncoding, project, fileStart, saved.fault.message);
  }
  const hasHiddenMark =
    saved.text.startsWith(BYTE_ORDER_MARK) && !source.text.startsWith(BYTE_ORDER_MARK);
  if (!hasHiddenMark) return [];
  const message =
    'This file is saved with a byte-order mark, which UniFFI refuses. ' +
    'Save it as UTF-8 without one.';
  return diagnosticAt(invalidEncoding, project, fileStart, message);
}
