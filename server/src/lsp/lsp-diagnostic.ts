/** A finding in the protocol's form, with as much as the client takes. */
import {
  DiagnosticTag,
  type Diagnostic as LspDiagnostic,
  type DiagnosticSeverity,
} from 'vscode-languageserver';
import type { Finding, Severity } from '../analysis';
import { stringAt } from '../base/tables';
import type { Session } from './session';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: 1,
  warning: 2,
  info: 3,
  hint: 4,
};

export function toLspDiagnostic(session: Session, diagnostic: Finding): LspDiagnostic {
  const { client, documents } = session;
  // LSP 3.17 states these for pushed findings alone, and they hold for pulled ones too. 3.18 states
  // them for each.
  const can = { ...client.textDocument?.publishDiagnostics, ...client.textDocument?.diagnostic };
  const pages = stringAt(session.options, 'rulePages') ?? session.platform.rulePages;
  const hasPage = pages !== undefined && can.codeDescriptionSupport;
  const fades =
    diagnostic.unnecessary && can.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary);
  const related = can.relatedInformation ? diagnostic.related : undefined;
  return {
    range: documents.positions(diagnostic.path).rangeOf(diagnostic),
    severity: SEVERITIES[diagnostic.severity],
    code: diagnostic.code,
    codeDescription: hasPage ? { href: `${pages}/${diagnostic.code}.md` } : undefined,
    source: 'udl',
    message: diagnostic.message,
    tags: fades ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map(place => ({
      location: documents.locationOf(place),
      message: place.message,
    })),
    data: can.dataSupport ? { group: diagnostic.group } : undefined,
  };
}
