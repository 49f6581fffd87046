/** Serves findings: pulled by clients that ask, pushed to the others. */
import {
  DiagnosticTag,
  type Diagnostic as LspDiagnostic,
  type DiagnosticSeverity,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../checks/rule';
import { stringAt } from '../project/toml';
import { isProjectFile } from '../project/workspace';
import type { Session } from './session';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: 1,
  warning: 2,
  info: 3,
  hint: 4,
};
/** How long typing must pause before other files are looked at, and before UniFFI is asked. */
const SETTLE_MS = 200;
const GENERATOR_DELAY_MS = 1000;

export function toLspDiagnostic(session: Session, diagnostic: Diagnostic): LspDiagnostic {
  const { documents } = session;
  const pages = stringAt(session.options, 'rulePages') ?? session.platform.rulePages;
  return {
    range: documents.positions(diagnostic.path).rangeOf(diagnostic),
    severity: SEVERITIES[diagnostic.severity],
    code: diagnostic.code,
    codeDescription: pages === undefined ? undefined : { href: `${pages}/${diagnostic.code}.md` },
    source: 'udl',
    message: diagnostic.message,
    tags: diagnostic.unnecessary ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: diagnostic.related?.map(related => ({
      location: documents.locationOf(related),
      message: related.message,
    })),
    data: { group: diagnostic.group },
  };
}

/** The findings in one document, UDL or TOML. */
export async function diagnosticsOf(session: Session, path: string): Promise<Diagnostic[]> {
  if (session.documents.isUdl(path)) return session.analysis.diagnostics(path);
  return isProjectFile(path)
    ? (await session.analysis.projectDiagnostics(path)).filter(each => each.path === path)
    : [];
}

class Publisher {
  private readonly pulls: boolean;
  /** What was last pushed for each file that has findings. */
  private readonly pushed = new Map<string, string>();
  readonly pulledProjectFiles = new Set<string>();
  private readonly pending = new Set<string>();
  private settling?: ReturnType<typeof setTimeout>;
  private asking?: ReturnType<typeof setTimeout>;
  private generator?: AbortController;
  private othersChanged = false;

  constructor(private readonly session: Session) {
    this.pulls = session.client.textDocument?.diagnostic !== undefined;
  }

  /** `path` is undefined where anything may have changed. */
  changed(path: string | undefined): void {
    const { documents } = this.session;
    const typedIn =
      path !== undefined && documents.isUdl(path) && documents.versionOf(path) !== undefined;
    // A client that pulls asks again by itself for open UDL files when one of them changes.
    this.othersChanged ||= !typedIn;
    if (typedIn && !this.pulls) this.pushSoon(path);
    this.stop();
    this.settling = setTimeout(() => this.session.tell(this.settled()), SETTLE_MS);
    this.asking = setTimeout(() => this.session.tell(this.askGenerator()), GENERATOR_DELAY_MS);
  }

  stop(): void {
    clearTimeout(this.settling);
    clearTimeout(this.asking);
    this.generator?.abort();
    this.generator = undefined;
  }

  backgroundResult(): void {
    this.othersChanged = true;
    this.session.tell(this.settled());
  }

  private pushSoon(path: string): void {
    if (this.pending.has(path)) return;
    this.pending.add(path);
    this.session.tell(
      Promise.resolve().then(() => {
        this.pending.delete(path);
        return this.pushUdl(path, true);
      }),
    );
  }

  private async pushUdl(path: string, always: boolean): Promise<void> {
    const { documents, analysis } = this.session;
    const version = documents.versionOf(path);
    const diagnostics = await analysis.diagnostics(path);
    if (version !== undefined && documents.versionOf(path) === version)
      this.push(path, diagnostics, always);
  }

  push(path: string, found: readonly Diagnostic[], always = false): void {
    const { documents, connection } = this.session;
    const diagnostics = found.map(each => toLspDiagnostic(this.session, each));
    const key = JSON.stringify(diagnostics);
    if (!always && key === (this.pushed.get(path) ?? '[]')) return;
    if (diagnostics.length > 0) this.pushed.set(path, key);
    else this.pushed.delete(path);
    this.session.tell(
      connection.sendDiagnostics({
        uri: documents.uriOf(path),
        version: documents.versionOf(path),
        diagnostics,
      }),
    );
  }

  private async settled(): Promise<void> {
    const { documents, analysis, client, connection } = this.session;
    const open = documents.openUdlPaths;
    if (!this.pulls) await Promise.all(open.map(path => this.pushUdl(path, false)));
    else if (this.othersChanged && client.workspace?.diagnostics?.refreshSupport)
      this.session.tell(connection.sendRequest('workspace/diagnostic/refresh'));
    this.othersChanged = false;

    const { revision } = analysis.workspace;
    const byFile = new Map<string, Diagnostic[]>();
    for (const path of [...open, ...analysis.workspace.sources.openPaths.filter(isProjectFile)]) {
      const found = await analysis.projectDiagnostics(path);
      for (const file of new Set(found.map(each => each.path)))
        byFile.set(
          file,
          found.filter(each => each.path === file),
        );
    }
    if (analysis.workspace.revision !== revision) return;
    for (const path of this.pulledProjectFiles)
      if (documents.versionOf(path) === undefined) this.pulledProjectFiles.delete(path);
    for (const path of new Set([...byFile.keys(), ...this.pushed.keys()])) {
      if (!open.includes(path))
        this.push(path, this.pulledProjectFiles.has(path) ? [] : (byFile.get(path) ?? []));
    }
  }

  private async askGenerator(): Promise<void> {
    const { signal } = (this.generator = new AbortController());
    const { analysis, documents } = this.session;
    const { sources } = analysis.workspace;
    for (const path of documents.openUdlPaths) {
      // Starting the engine at every pause in typing would cost far more than such a rare finding is worth.
      const isSaved = (await sources.readSaved(path)).text === sources.peek(path)?.text;
      if (isSaved && !signal.aborted && (await analysis.askGenerator(path, signal, true)))
        this.backgroundResult();
    }
  }
}

export function registerDiagnostics(session: Session): ServerCapabilities {
  const publisher = new Publisher(session);
  session.analysis.workspace.onChange(path => publisher.changed(path));
  session.analysis.onBackgroundResult = () => publisher.backgroundResult();
  session.whenShutDown.push(() => publisher.stop());

  session.connection.languages.diagnostics.on(
    session.handle(async ({ path }) => {
      if (isProjectFile(path)) {
        publisher.pulledProjectFiles.add(path);
        publisher.push(path, []);
      }
      return {
        kind: 'full' as const,
        items: (await diagnosticsOf(session, path)).map(each => toLspDiagnostic(session, each)),
      };
    }),
  );
  return {
    diagnosticProvider: {
      identifier: 'udl',
      interFileDependencies: true,
      workspaceDiagnostics: false,
    },
  };
}
