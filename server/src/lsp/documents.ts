import type {
  DidChangeTextDocumentParams,
  Location as LspLocation,
  TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Files, FileText } from '../analysis';
import { getOrCreate } from '../base/collections';
import { isInside, isUdlPath, joinPath, relativeTo } from '../base/paths';
import type { Location } from '../base/ranges';
import { Positions, type PositionEncoding } from './positions';
import { isRevisionPath, revisionOf, revisionPath } from './revision-paths';
import { isLocalPath, pathOfUri, uriOfPath } from './uris';

/**
 * Keeps the workspace in step with the client's open documents, and converts places in any file
 * that was read.
 */
export class Documents {
  /** The open folders as the disk spells them, and as the client does. */
  folderSpellings: readonly string[] = [];
  /**
   * By path. Where a file is open under several URIs, this is the one that was last opened or
   * edited.
   */
  private readonly open = new Map<string, TextDocument>();
  private readonly byUri = new Map<string, { path: string; document: TextDocument }>();
  /** The path of each open folder, by its URI. */
  private readonly folders = new Map<string, string>();
  private readonly closed = new WeakMap<FileText, TextDocument>();

  /** `originOf` gives the path at which the client finds a file that is not open. */
  constructor(
    private readonly files: Files,
    readonly encoding: PositionEncoding,
    private readonly originOf: (path: string) => string,
  ) {}

  /** One file has one path, however it is spelt. */
  canonical(path: string): string {
    const revision = revisionOf(path);
    if (revision)
      return revisionPath({ ...revision, workingPath: this.canonical(revision.workingPath) });
    return isLocalPath(path) ? this.files.canonicalPath(path) : path;
  }

  pathOf(uri: string): string {
    return this.byUri.get(uri)?.path ?? this.canonical(pathOfUri(uri));
  }

  /**
   * An open document keeps the spelling that the client gave its URI, and another file that of its
   * open folder.
   */
  uriOf(path: string): string {
    const origin = this.open.has(path) ? path : this.originOf(path);
    const document = this.open.get(origin);
    if (document) return document.uri;
    for (const [uri, folder] of this.folders) {
      if (!isLocalPath(folder) || !isInside(folder, origin)) continue;
      const below = uriOfPath(`/_/${relativeTo(folder, origin)}`).slice('file:///_'.length);
      return uri.replace(/\/$/, '') + below;
    }
    return uriOfPath(origin);
  }

  /**
   * Every URI under which the client shows this file's present text. A revision is shown only while
   * it is open.
   */
  urisOf(path: string): string[] {
    const text = this.open.get(path)?.getText();
    if (text === undefined) return isRevisionPath(path) ? [] : [this.uriOf(path)];
    return this.documentsOf(path)
      .filter(document => document.getText() === text)
      .map(document => document.uri);
  }

  private documentsOf(path: string): TextDocument[] {
    return [...this.byUri.values()].filter(open => open.path === path).map(open => open.document);
  }

  changeFolders({ added, removed }: { added: string[]; removed: string[] }): void {
    const gone = removed.map(uri => this.folders.get(uri) ?? this.pathOf(uri));
    for (const [uri, folder] of this.folders) if (gone.includes(folder)) this.folders.delete(uri);
    for (const uri of added) this.folders.set(uri, joinPath(this.pathOf(uri), '.'));
    this.files.folders = [...new Set(this.folders.values())];
    const asGiven = [...this.folders.keys()].map(pathOfUri);
    this.folderSpellings = [...this.files.folders, ...asGiven];
  }

  versionAt(uri: string): number | undefined {
    return this.byUri.get(uri)?.document.version;
  }

  /** Undefined unless it is open. */
  versionOf(path: string): number | undefined {
    return this.open.get(path)?.version;
  }

  isUdl(path: string): boolean {
    return isUdlPath(path) || this.open.get(path)?.languageId === 'udl';
  }

  get openUdlPaths(): string[] {
    return [...this.open.keys()].filter(path => this.isUdl(path));
  }

  /** The file must be open, or have been read through the facade. */
  positions(path: string): Positions {
    return new Positions(this.open.get(path) ?? this.closedDocument(path), this.encoding);
  }

  /** For a text that is no file of the workspace, such as generated code. */
  positionsIn(text: string): Positions {
    return new Positions(TextDocument.create('', '', 0, text), this.encoding);
  }

  locationOf(location: Location): LspLocation {
    return {
      uri: this.uriOf(location.path),
      range: this.positions(location.path).rangeOf(location),
    };
  }

  private closedDocument(path: string): TextDocument {
    const source = this.files.peek(path);
    if (!source) return TextDocument.create('', '', 0, '');
    return getOrCreate(this.closed, source, () => TextDocument.create('', '', 0, source.text));
  }

  didOpen({ uri, languageId, version, text }: TextDocumentItem): void {
    const path = this.pathOf(uri);
    const document = TextDocument.create(uri, languageId, version, text);
    this.byUri.set(uri, { path, document });
    this.open.set(path, document);
    this.files.setText(path, text);
  }

  didChange({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const opened = this.byUri.get(textDocument.uri);
    if (!opened) return;
    const { path, document } = opened;
    const wasCurrent = this.open.get(path) === document;
    this.open.set(path, document);
    // Several changes become one that covers them all: what stayed the same before the first and
    // after the last.
    const oldLength = document.getText().length;
    let head = oldLength;
    let tail = oldLength;
    let replacedWhole = false;
    for (const change of contentChanges) {
      if ('range' in change) {
        const { start, end } = this.positions(path).offsetsOf(change.range);
        head = Math.min(head, start);
        tail = Math.min(tail, document.getText().length - end);
        TextDocument.update(
          document,
          [
            {
              range: { start: document.positionAt(start), end: document.positionAt(end) },
              text: change.text,
            },
          ],
          textDocument.version,
        );
      } else {
        replacedWhole = true;
        TextDocument.update(document, [change], textDocument.version);
      }
    }
    const text = document.getText();
    const known = wasCurrent && !replacedWhole && contentChanges.length > 0;
    this.files.setText(
      path,
      text,
      known ? { start: head, end: oldLength - tail, newEnd: text.length - tail } : undefined,
    );
  }

  didClose(uri: string): void {
    const path = this.byUri.get(uri)?.path;
    if (path === undefined) return;
    this.byUri.delete(uri);
    const remaining = this.documentsOf(path);
    const current = remaining.find(document => document === this.open.get(path)) ?? remaining[0];
    if (current) {
      this.open.set(path, current);
      this.files.setText(path, current.getText());
    } else {
      this.open.delete(path);
      this.files.close(path);
    }
  }
}
