/**
 * Serves findings: pulled by clients that can be told when to ask, pushed to the others. Those of
 * closed files are always pushed, so that they make no client ask again.
 */
import type { Diagnostic as LspDiagnostic, ServerCapabilities } from 'vscode-languageserver';
import type { Finding, FindingsQuery } from '../analysis';
import { groupBy } from '../base/collections';
import { baseName, isProjectFile, isRustPath } from '../base/paths';
import { pullsDiagnostics } from './capabilities';
import { ClosedFileFindings } from './closed-files';
import { DID_CLOSE_TAB } from './diagnostics-protocol';
import { toLspDiagnostic } from './lsp-diagnostic';
import { isRevisionPath } from './revision-paths';
import type { Session } from './session';

/** How long typing must pause before other files are looked at, and before UniFFI is asked. */
const SETTLE_MS = 200;
const GENERATOR_DELAY_MS = 1000;
/** Results come in bursts, and serving them can bring more. The wait also lets requests in. */
const GATHER_RESULTS_MS = 20;

/** How to ask for a document's findings. Undefined for one that can have none. */
export function findingsQueryFor({ documents }: Session, path: string): FindingsQuery | undefined {
  if (documents.isUdl(path)) return { path, of: 'udl' };
  if (isRustPath(path) && !isRevisionPath(path)) return { path, of: 'rust' };
  return isProjectFile(path) ? { path, of: 'project-files' } : undefined;
}

async function findingsIn(session: Session, path: string): Promise<Finding[]> {
  const query = findingsQueryFor(session, path);
  const findings = query ? await session.analysis.findings.find(query) : [];
  return findings.filter(finding => finding.path === path);
}

function withoutRepeats(diagnostics: readonly LspDiagnostic[]): LspDiagnostic[] {
  const keyOf = ({ range, code, message }: LspDiagnostic): string =>
    JSON.stringify([range, code, message]);
  return [...groupBy(diagnostics, keyOf).values()].map(([first]) => first);
}

interface PushOptions {
  /** After an edit a client may wait for findings of the new version. */
  readonly evenIfUnchanged?: boolean;
}

class Publisher {
  private readonly pulls: boolean;
  /** What was last pushed for each file that has findings. */
  private readonly pushed = new Map<string, { key: string; uris: readonly string[] }>();
  /** The open files whose findings the client asks for. */
  private readonly pulled = new Set<string>();
  /** What was last found in open Rust, and in the files that wire up the crates of open files. */
  private aroundOpenFiles = new Map<string, readonly LspDiagnostic[]>();
  /** What the last check with cargo has found. It is pushed, even where the rest is pulled. */
  private fromCargo = new Map<string, readonly LspDiagnostic[]>();
  readonly closedFiles: ClosedFileFindings;
  private readonly pending = new Set<string>();
  private settling?: ReturnType<typeof setTimeout>;
  private asking?: ReturnType<typeof setTimeout>;
  private gathering?: ReturnType<typeof setTimeout>;
  private generator?: AbortController;
  private othersChanged = false;
  private isShutDown = false;

  constructor(private readonly session: Session) {
    this.pulls = pullsDiagnostics(session.client);
    this.closedFiles = new ClosedFileFindings(session, paths => {
      for (const path of paths) this.pushKept(path);
    });
  }

  wasPulled(path: string): void {
    const { documents } = this.session;
    // Such a client is pushed an open UDL file's findings, whatever it asks for.
    if (!this.pulls && documents.isUdl(path)) return;
    if (documents.versionOf(path) !== undefined) this.pulled.add(path);
    this.pushKept(path);
  }

  noLongerPulled(path: string): void {
    if (this.pulled.delete(path)) this.pushKept(path);
  }

  /** `path` is undefined where anything may have changed. */
  changed(path: string | undefined): void {
    if (this.isShutDown) return;
    const { documents } = this.session;
    if (path !== undefined && documents.versionOf(path) === undefined) this.noLongerPulled(path);
    const typedIn =
      path !== undefined && documents.isUdl(path) && documents.versionOf(path) !== undefined;
    // A client that pulls asks again by itself for open UDL files when one of them changes.
    this.othersChanged ||= !typedIn;
    if (typedIn && !this.pulls) this.pushSoon(path);
    this.stop();
    this.settling = setTimeout(() => {
      this.settling = undefined;
      this.session.logIfRejected(this.settled());
    }, SETTLE_MS);
    this.asking = setTimeout(
      () => this.session.logIfRejected(this.askGenerator()),
      GENERATOR_DELAY_MS,
    );
  }

  shutDown(): void {
    this.isShutDown = true;
    clearTimeout(this.gathering);
    this.stop();
  }

  private stop(): void {
    clearTimeout(this.settling);
    this.settling = undefined;
    clearTimeout(this.asking);
    this.generator?.abort();
    this.generator = undefined;
  }

  backgroundResult(): void {
    if (this.isShutDown) return;
    this.othersChanged = true;
    // Each keystroke in Rust brings a result, and the whole crate is checked once typing pauses.
    if (this.settling !== undefined) return;
    this.gathering ??= setTimeout(() => {
      this.gathering = undefined;
      this.session.logIfRejected(this.settled());
    }, GATHER_RESULTS_MS);
  }

  private pushSoon(path: string): void {
    if (this.pending.has(path)) return;
    this.pending.add(path);
    this.session.logIfRejected(
      Promise.resolve().then(() => {
        this.pending.delete(path);
        return this.pushUdl(path, { evenIfUnchanged: true });
      }),
    );
  }

  private async pushUdl(path: string, options?: PushOptions): Promise<void> {
    const { documents, analysis } = this.session;
    const version = documents.versionOf(path);
    const diagnostics = await analysis.findings.find({ path, of: 'udl' });
    if (version !== undefined && documents.versionOf(path) === version)
      this.push(path, this.convert(diagnostics), options);
  }

  private convert(findings: readonly Finding[]): LspDiagnostic[] {
    return findings.map(finding => toLspDiagnostic(this.session, finding));
  }

  /** Pushes what is known of a file, unless its findings reach the client in another way. */
  private pushKept(path: string): void {
    const { documents } = this.session;
    const isOpen = documents.versionOf(path) !== undefined;
    if (isOpen && documents.isUdl(path) && !this.pulls) return;
    if (this.pulled.has(path)) return this.push(path, []);
    const recent = this.aroundOpenFiles.get(path);
    const isWhole = recent !== undefined && isOpen && isRustPath(path);
    const older = isWhole ? [] : this.closedFiles.diagnosticsIn(path);
    this.push(path, withoutRepeats([...(recent ?? []), ...older]));
  }

  private push(path: string, own: LspDiagnostic[], { evenIfUnchanged }: PushOptions = {}): void {
    const diagnostics = [...own, ...(this.fromCargo.get(path) ?? [])];
    const uris = this.session.documents.urisOf(path);
    const key = JSON.stringify([uris, diagnostics]);
    const before = this.pushed.get(path);
    const isSame = before ? before.key === key : diagnostics.length === 0;
    if (isSame && !evenIfUnchanged) return;
    if (diagnostics.length > 0) this.pushed.set(path, { key, uris });
    else this.pushed.delete(path);
    // A file's URI can change as it is opened or closed, and the client keeps findings by URI.
    const outdated = before?.uris.filter(uri => !uris.includes(uri)) ?? [];
    for (const uri of outdated) this.send(uri, []);
    for (const uri of uris) this.send(uri, diagnostics);
  }

  private send(uri: string, diagnostics: LspDiagnostic[]): void {
    if (this.isShutDown) return;
    const { client, connection, documents } = this.session;
    const takesVersion = client.textDocument?.publishDiagnostics?.versionSupport;
    const version = takesVersion ? documents.versionAt(uri) : undefined;
    this.session.logIfRejected(connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  private async renewFromCargo(): Promise<void> {
    const { cargo, files } = this.session.analysis;
    const { revision } = files;
    const byFile = groupBy(await cargo.keptFindings(), finding => finding.path);
    if (files.revision !== revision) return;
    this.fromCargo = new Map([...byFile].map(([path, found]) => [path, this.convert(found)]));
  }

  private async settled(): Promise<void> {
    const { documents, analysis, connection } = this.session;
    await this.renewFromCargo();
    const open = documents.openUdlPaths;
    if (!this.pulls) await Promise.all(open.map(path => this.pushUdl(path)));
    else if (this.othersChanged)
      this.session.logIfRejected(connection.sendRequest('workspace/diagnostic/refresh'));
    this.othersChanged = false;

    const { revision } = analysis.files;
    const byFile = new Map<string, Finding[]>();
    const rustFiles = await this.openRustFiles();
    for (const path of rustFiles) byFile.set(path, await findingsIn(this.session, path));
    const governed = [...open, ...rustFiles, ...analysis.files.openPaths.filter(isProjectFile)];
    // A revision borrows the working tree's manifests, so its findings in them would be second
    // copies.
    for (const path of governed.filter(file => !isRevisionPath(file))) {
      const found = await analysis.findings.find({ path, of: 'project-files' });
      for (const [file, findings] of groupBy(found, finding => finding.path)) {
        if (!rustFiles.includes(file)) byFile.set(file, findings);
      }
    }
    if (analysis.files.revision !== revision) return;
    this.aroundOpenFiles = new Map([...byFile].map(([path, found]) => [path, this.convert(found)]));
    const known = [...byFile.keys(), ...this.pushed.keys(), ...this.closedFiles.paths];
    for (const path of new Set([...known, ...this.fromCargo.keys()])) this.pushKept(path);
  }

  /** Those of crates that use UniFFI. */
  private async openRustFiles(): Promise<string[]> {
    const { files } = this.session.analysis;
    const paths: string[] = [];
    for (const path of files.openPaths.filter(isRustPath)) {
      if (await files.isInUniffiCrate(path)) paths.push(path);
    }
    return paths;
  }

  private async askGenerator(): Promise<void> {
    this.generator = new AbortController();
    const { signal } = this.generator;
    const { files, findings, projects } = this.session.analysis;
    for (const path of this.session.documents.openUdlPaths) {
      // Starting the engine at every pause in typing would cost more than so rare a finding is
      // worth.
      const isSaved = (await files.readSaved(path)).text === files.peek(path)?.text;
      if (!isSaved || signal.aborted) continue;
      const { refused, failure } = await findings.runGenerator(path, { signal, stopWorker: true });
      if (failure && failure.reason !== 'cancelled')
        projects.sendNotice(`UniFFI could not check ${baseName(path)}. ${failure.message}`);
      if (refused) this.backgroundResult();
    }
  }
}

export function registerDiagnostics(session: Session): ServerCapabilities {
  const publisher = new Publisher(session);
  session.analysis.files.onChange(path => publisher.changed(path));
  session.analysis.findings.onBackgroundResult(() => publisher.backgroundResult());
  session.analysis.cargo.onKept(() => publisher.backgroundResult());
  session.whenShutDown.push(() => publisher.shutDown());
  session.whenInitialized.push(() => publisher.closedFiles.start());
  session.connection.onNotification(DID_CLOSE_TAB, ({ uri }: { uri: string }) =>
    publisher.noLongerPulled(session.documents.pathOf(uri)),
  );

  session.connection.languages.diagnostics.on(
    session.handle(async ({ path }) => {
      publisher.wasPulled(path);
      const findings = await findingsIn(session, path);
      return {
        kind: 'full' as const,
        items: findings.map(finding => toLspDiagnostic(session, finding)),
      };
    }),
  );
  if (!pullsDiagnostics(session.client)) return {};
  return {
    diagnosticProvider: {
      identifier: 'udl',
      interFileDependencies: true,
      workspaceDiagnostics: false,
    },
  };
}
