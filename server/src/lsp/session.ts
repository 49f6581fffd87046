import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeLens,
  type Connection,
  type DocumentSelector,
  type InitializeParams,
  type LocationLink,
  type Range as LspRange,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { Analysis, type Platform } from '../analysis';
import { editsByPath, type FileEdit } from '../base/edits';
import { isRustPath } from '../base/paths';
import type { Range } from '../base/ranges';
import { isTable, tableAt, type Table } from '../base/tables';
import { createsFiles } from './capabilities';
import { Documents } from './documents';
import { editorHost, withVirtualFiles } from './editor-host';
import { EditorSettings } from './editor-settings';
import { chooseEncoding } from './positions';
import { RevisionFiles } from './revision-files';
import { isRevisionPath, workingPathOf } from './revision-paths';
import { Trust } from './trust';
import { ReadLog } from './watching/read-log';

/** A request about a place in a document of any kind: UDL, TOML, Rust or a preview. */
export interface Query {
  readonly uri: string;
  readonly path: string;
  /** It is a UDL document, and its text could be read. */
  readonly isUdl: boolean;
  /** It is a Rust file of a crate that uses UniFFI, and its text could be read. */
  readonly isUniffiRust: boolean;
  /** Empty for a request at a position; the whole document for one without a place. */
  readonly range: Range;
  /** Aborted when the client cancels. */
  readonly signal: AbortSignal;
}

/** Whether the document can declare a part of an API, and so has previews. */
export const declaresApi = ({ isUdl, isUniffiRust }: Query): boolean => isUdl || isUniffiRust;

export type Provider<T> = (query: Query) => T | undefined | Promise<T | undefined>;

/** What a hover's parts show, in their order. An editor has room for about twelve lines. */
export const HOVER_SUBJECTS = ['meaning', 'bindings', 'rust', 'own-declaration'] as const;

export interface HoverPart {
  /** `meaning` if it is left out. */
  readonly subject?: (typeof HOVER_SUBJECTS)[number];
  readonly markdown: string;
  readonly range?: Range;
}

/** The parameters of a request about a document, or a part of one. */
type DocumentParams = {
  textDocument: TextDocumentIdentifier;
  range?: LspRange;
  position?: LspRange['start'];
};

/** The requests whose answers an editor joins with those of another language's server. */
type SharedMethod = 'hover' | 'completion' | 'definition' | 'codeLens' | 'codeAction' | 'inlayHint';

/** One client's connection, and what every feature module needs to serve it. */
export class Session {
  readonly analysis: Analysis;
  readonly documents: Documents;
  readonly client: ClientCapabilities;
  /** The client's `initializationOptions`. */
  readonly options: Table;
  readonly editorSettings: EditorSettings;
  readonly trust: Trust;
  /** Its host also reaches virtual files and revisions, and notes what is read in `readLog`. */
  readonly platform: Platform;
  readonly readLog: ReadLog;
  readonly revisionFiles: RevisionFiles;

  /** Requests that several modules answer together: their results are joined, in this order. */
  readonly hovers: Provider<HoverPart>[] = [];
  readonly definitions: Provider<LocationLink[]>[] = [];
  readonly codeLenses: Provider<CodeLens[]>[] = [];
  /** `only` is the kinds that the client asks for; the results are filtered by it afterwards. */
  readonly codeActions: ((
    query: Query,
    only?: readonly string[],
  ) => CodeAction[] | undefined | Promise<CodeAction[] | undefined>)[] = [];
  readonly commands = new Map<
    string,
    (args: readonly unknown[], token: CancellationToken) => unknown
  >();
  /** Run once the client is ready for requests from the server. */
  readonly whenInitialized: (() => void)[] = [];
  readonly whenShutDown: (() => void)[] = [];

  constructor(
    readonly connection: Connection,
    platform: Platform,
    params: InitializeParams,
  ) {
    this.client = params.capabilities;
    this.options = isTable(params.initializationOptions) ? params.initializationOptions : {};
    this.editorSettings = new EditorSettings(
      connection,
      this.client.workspace?.configuration === true,
      tableAt(this.options, 'settings') ?? {},
    );
    this.trust = new Trust(connection, platform, this.options);
    const editor = this.options.servesFiles === true ? editorHost(connection) : undefined;
    this.readLog = new ReadLog(editor ? withVirtualFiles(platform.host, editor) : platform.host);
    this.revisionFiles = new RevisionFiles(
      this.readLog.host,
      editor,
      () => this.analysis.files.openPaths,
    );
    this.platform = { ...platform, host: this.revisionFiles.host };
    this.analysis = new Analysis(this.platform, path =>
      this.editorSettings.projectSettings(this.scopeOf(path)),
    );
    this.documents = new Documents(
      this.analysis.files,
      chooseEncoding(this.client.general?.positionEncodings),
      path => this.revisionFiles.originOf(path),
    );
  }

  /** A side of a diff view has the settings of its working file. */
  private scopeOf(path: string): string {
    return this.documents.uriOf(workingPathOf(path));
  }

  /**
   * The editor's `udl` section for a file. Read it with `valueAt`, since any part may be missing.
   */
  settings(path: string): Promise<Table> {
    return this.editorSettings.section(this.scopeOf(path));
  }

  /** Other Rust is none of our business, and a side of a diff view is in no crate's library. */
  async isUniffiRust(path: string): Promise<boolean> {
    if (!isRustPath(path) || isRevisionPath(path)) return false;
    return this.analysis.files.isInUniffiCrate(path);
  }

  async openUniffiRustPaths(): Promise<string[]> {
    const paths = this.analysis.files.openPaths;
    const verdicts = await Promise.all(paths.map(path => this.isUniffiRust(path)));
    return paths.filter((_, index) => verdicts[index]);
  }

  /**
   * Wraps a request handler, so that it gets offsets and never answers a cancelled request or for
   * an outdated text.
   */
  handle<P extends DocumentParams, R>(
    handler: (query: Query, params: P) => R | Promise<R>,
  ): (params: P, token: CancellationToken) => Promise<R> {
    return async (params, token) => {
      const { documents } = this;
      const { uri } = params.textDocument;
      const path = documents.pathOf(uri);
      const version = documents.versionOf(path);
      const ensureCurrent = (): void => {
        if (token.isCancellationRequested)
          throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
        if (documents.versionOf(path) !== version)
          throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      };
      const { text, fault } = await this.analysis.files.read(path);
      const isUniffiRust = !fault && isRustPath(path) && (await this.isUniffiRust(path));
      ensureCurrent();
      const given = params.position
        ? { start: params.position, end: params.position }
        : params.range;
      const range = given
        ? documents.positions(path).offsetsOf(given)
        : { start: 0, end: text.length };
      let signal: AbortSignal | undefined;
      const result = await handler(
        {
          uri,
          path,
          isUdl: documents.isUdl(path) && !fault,
          isUniffiRust,
          range,
          get signal() {
            return (signal ??= signalOf(token));
          },
        },
        params,
      );
      ensureCurrent();
      return result;
    };
  }

  /** As `handle`, for a request that only UDL documents answer. */
  handleUdl<P extends DocumentParams, R>(
    handler: (query: Query, params: P) => R | Promise<R>,
  ): (params: P, token: CancellationToken) => Promise<R | null> {
    return this.handle<P, R | null>((query, params) =>
      query.isUdl ? handler(query, params) : null,
    );
  }

  private isNewFile(path: string): boolean {
    return this.analysis.files.peek(path)?.fault?.kind === 'missing';
  }

  /** Offer no edit for which this is false: it needs a new file, and the client creates none. */
  canApply(edits: readonly FileEdit[]): boolean {
    return createsFiles(this.client) || !edits.some(edit => this.isNewFile(edit.path));
  }

  workspaceEdit(edits: readonly FileEdit[]): WorkspaceEdit {
    const { documents } = this;
    const files = [...editsByPath(edits)].map(([path, own]) => {
      const positions = documents.positions(path);
      return {
        path,
        uri: documents.uriOf(path),
        edits: own.map(edit => ({ range: positions.rangeOf(edit), newText: edit.text })),
      };
    });
    const creates = (path: string): boolean => this.isNewFile(path) && createsFiles(this.client);
    // With versions, the client can refuse an edit that was made for an older text.
    const takesVersions = this.client.workspace?.workspaceEdit?.documentChanges === true;
    if (!takesVersions && !files.some(file => creates(file.path)))
      return { changes: Object.fromEntries(files.map(file => [file.uri, file.edits])) };
    return {
      documentChanges: files.flatMap(({ path, uri, edits: own }) => [
        ...(creates(path) ? [{ kind: 'create' as const, uri }] : []),
        { textDocument: { uri, version: documents.versionOf(path) ?? null }, edits: own },
      ]),
    };
  }

  /**
   * Asks the client to send these requests, and the text, for documents that are not UDL. Only the
   * named methods are registered, so the other language's own extension keeps the rest. Call it
   * once for a kind of file, since a client sends each edit once for each registration.
   */
  registerFor(
    documentSelector: DocumentSelector,
    methods: Readonly<Partial<Record<SharedMethod, object>>>,
  ): void {
    const { textDocument } = this.client;
    const { dynamicRegistration, didSave } = textDocument?.synchronization ?? {};
    const saving: Record<string, object> = didSave ? { didSave: {} } : {};
    const sync: Record<string, object> = dynamicRegistration
      ? { didOpen: {}, didChange: { syncKind: 2 }, ...saving, didClose: {} }
      : {};
    const allowed = Object.entries(methods).filter(
      ([method]) => textDocument?.[method as keyof typeof methods]?.dynamicRegistration,
    );
    const registrations = [...Object.entries(sync), ...allowed].map(([method, options]) => ({
      id: `${method} ${JSON.stringify(documentSelector)}`,
      method: `textDocument/${method}`,
      registerOptions: { documentSelector, ...options },
    }));
    if (registrations.length > 0)
      this.whenInitialized.push(() =>
        this.logIfRejected(
          this.connection.sendRequest('client/registerCapability', { registrations }),
        ),
      );
  }

  /** For a message whose answer does not matter: a failure is only logged. */
  logIfRejected(sending: Promise<unknown>): void {
    sending.catch((error: unknown) => this.connection.console.warn(String(error)));
  }
}

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
