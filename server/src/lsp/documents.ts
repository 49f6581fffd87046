import type {
  DidChangeTextDocumentParams,
  Location as LspLocation,
  TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location } from '../model/model';
import { isUdlPath } from '../project/paths';
import type { Source } from '../project/sources';
import type { Workspace } from '../project/workspace';
import { Positions, type PositionEncoding } from './positions';
import { pathOfUri, uriOfPath } from './uris';

/** Keeps the workspace in step with the client's open documents, and converts places in any file that was read. */
export class Documents {
  private readonly open = new Map<string, TextDocument>();
  private readonly paths = new Map<string, string>();
  private readonly closed = new WeakMap<Source, TextDocument>();

  constructor(
    private readonly workspace: Workspace,
    readonly encoding: PositionEncoding,
  ) {}

  pathOf(uri: string): string {
    return this.paths.get(uri) ?? pathOfUri(uri);
  }

  /** An open document keeps the spelling that the client gave its URI. */
  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? uriOfPath(path);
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

  /** The file must be open, or have been read through `workspace.sources`. */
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
    const source = this.workspace.sources.peek(path);
    if (!source) return TextDocument.create('', '', 0, '');
    if (!this.closed.has(source))
      this.closed.set(source, TextDocument.create('', '', 0, source.text));
    return this.closed.get(source)!;
  }

  didOpen({ uri, languageId, version, text }: TextDocumentItem): void {
    const path = pathOfUri(uri);
    this.paths.set(uri, path);
    this.open.set(path, TextDocument.create(uri, languageId, version, text));
    this.workspace.setText(path, text);
  }

  didChange({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const path = this.pathOf(textDocument.uri);
    const document = this.open.get(path);
    if (!document) return;
    // Several changes become one that covers them all: what stayed the same before the first and after the last.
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
    const known = !replacedWhole && contentChanges.length > 0;
    this.workspace.setText(
      path,
      text,
      known ? { start: head, end: oldLength - tail, newEnd: text.length - tail } : undefined,
    );
  }

  didClose(uri: string): void {
    const path = this.pathOf(uri);
    this.paths.delete(uri);
    this.open.delete(path);
    this.workspace.close(path);
  }
}
