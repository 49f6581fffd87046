/** Keeps the role that each visible file has in a UniFFI crate, and the context keys for menus. */
import * as vscode from 'vscode';
import { State, type BaseLanguageClient } from 'vscode-languageclient';
import {
  FILE_ROLES,
  FILE_ROLES_CHANGED,
  type FileRole,
} from '../../server/src/lsp/file-roles-protocol';
import { mayBeCrateFile } from './crate-documents';

/** Each key lists the files with one of these roles. package.json tests `resource in KEY`. */
const CONTEXT_KEYS: Readonly<Record<string, readonly FileRole[]>> = {
  'udl.crateFiles': ['exports', 'rust', 'settings'],
  'udl.exportingFiles': ['exports'],
  'udl.filesWithPreviewButton': ['exports', 'settings'],
};

export class CrateFiles {
  /** A hidden document keeps its last role, so that its button is there when it is shown again. */
  private readonly roles = new Map<vscode.TextDocument, FileRole>();
  private readonly changes = new vscode.EventEmitter<void>();
  private requestCount = 0;
  readonly onDidChange = this.changes.event;

  constructor(
    context: vscode.ExtensionContext,
    private readonly client: BaseLanguageClient,
  ) {
    const update = (): Promise<void> => this.update();
    context.subscriptions.push(
      this.changes,
      client.onDidChangeState(update),
      client.onNotification(FILE_ROLES_CHANGED, update),
      vscode.window.onDidChangeVisibleTextEditors(update),
      vscode.workspace.onDidCloseTextDocument(document => this.roles.delete(document)),
    );
  }

  isUniffiRust(document: vscode.TextDocument): boolean {
    const role = this.roles.get(document);
    return role === 'exports' || role === 'rust';
  }

  private async update(): Promise<void> {
    const { client } = this;
    if (client.state !== State.Running) return;
    const visible = vscode.window.visibleTextEditors.map(editor => editor.document);
    const documents = visible.filter(document => mayBeCrateFile(document.uri));
    const uris = documents.map(document => client.code2ProtocolConverter.asUri(document.uri));
    this.requestCount++;
    const request = this.requestCount;
    // A request fails only when the server goes down, and it is sent again after a restart.
    const roles = await client.sendRequest<FileRole[]>(FILE_ROLES, { uris }).catch(() => undefined);
    if (!roles || request !== this.requestCount) return;
    for (const [index, document] of documents.entries()) {
      if (!document.isClosed) this.roles.set(document, roles[index] ?? 'none');
    }
    this.setContextKeys();
    this.changes.fire();
  }

  private setContextKeys(): void {
    for (const [key, wanted] of Object.entries(CONTEXT_KEYS)) {
      const files = [...this.roles].filter(([, role]) => wanted.includes(role));
      // As objects, since a remote window spells a file's URI otherwise than this host does.
      const uris = files.map(([document]) => document.uri);
      void vscode.commands.executeCommand('setContext', key, uris);
    }
  }
}
