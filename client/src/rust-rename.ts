/** Asks VS Code's rename provider for Rust on the server's behalf. The server judges the edits. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { messageOf } from '../../server/src/base/errors';
import { valueAt } from '../../server/src/base/tables';
import {
  RENAME_RUST,
  type RenameRustParams,
  type RenameRustResult,
  type RustRenameAnswer,
} from '../../server/src/lsp/editing/rust-rename-protocol';

const RUST_ANALYZER = 'rust-lang.rust-analyzer';
const POLL_INTERVAL_MS = 250;

/**
 * While it loads, rust-analyzer refuses as it does for a name that it will never know. Only the
 * status that its extension keeps tells the two apart. If that is absent, nothing is waited for.
 */
function isRustAnalyzerLoading(): boolean {
  const extension = vscode.extensions.getExtension<unknown>(RUST_ANALYZER);
  if (!extension?.isActive) return false;
  return valueAt(extension.exports, 'lastStatus', 'quiescent') === false;
}

/** A wait can last minutes, so the user can end it. */
async function waitWhile(isBusy: () => boolean, request: vscode.CancellationToken): Promise<void> {
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: 'Rename is waiting for rust-analyzer to load',
    cancellable: true,
  };
  await vscode.window.withProgress(options, async (_progress, button) => {
    while (isBusy()) {
      if (button.isCancellationRequested || request.isCancellationRequested) return;
      await new Promise(resolve => setTimeout(resolve, POLL_INTERVAL_MS));
    }
  });
}

/** It has registered its provider by the time that it is active, or has failed to start. */
async function startRustAnalyzer(request: vscode.CancellationToken): Promise<boolean> {
  const extension = vscode.extensions.getExtension(RUST_ANALYZER);
  if (!extension || extension.isActive) return true;
  let isStarting = true;
  const finish = (): void => {
    isStarting = false;
  };
  extension.activate().then(finish, finish);
  await waitWhile(() => isStarting, request);
  return !isStarting;
}

/** Undefined without a provider, for which VS Code gives an edit that is empty. */
async function askAt(
  client: BaseLanguageClient,
  name: RenameRustParams['names'][number],
  newName: string,
): Promise<RustRenameAnswer | undefined> {
  const { protocol2CodeConverter: toCode, code2ProtocolConverter: toProtocol } = client;
  try {
    const { uri } = await vscode.workspace.openTextDocument(toCode.asUri(name.uri));
    const edit = await vscode.commands.executeCommand<vscode.WorkspaceEdit | undefined>(
      'vscode.executeDocumentRenameProvider',
      uri,
      toCode.asPosition(name.position),
      newName,
    );
    if (!edit || edit.size === 0) return undefined;
    const changes = edit
      .entries()
      .map(([file, edits]) => [toProtocol.asUri(file), edits.map(toProtocol.asTextEdit)] as const);
    return { changes: Object.fromEntries(changes) };
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}

async function askAtAll(
  client: BaseLanguageClient,
  { names, newName }: RenameRustParams,
): Promise<RenameRustResult> {
  const results = await Promise.all(names.map(name => askAt(client, name, newName)));
  const answers = results.filter(answer => answer !== undefined);
  return answers.length > 0 ? answers : null;
}

async function renameRust(
  client: BaseLanguageClient,
  params: RenameRustParams,
  request: vscode.CancellationToken,
): Promise<RenameRustResult> {
  const stillLoading = [{ refusal: 'rust-analyzer is still loading' }];
  if (!(await startRustAnalyzer(request))) return stillLoading;
  // What it finds before its macros and build scripts are loaded may be only some of the uses.
  if (isRustAnalyzerLoading()) await waitWhile(isRustAnalyzerLoading, request);
  if (isRustAnalyzerLoading()) return stillLoading;
  return askAtAll(client, params);
}

export function registerRustRename(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  context.subscriptions.push(
    client.onRequest(RENAME_RUST, (params: RenameRustParams, token: vscode.CancellationToken) =>
      renameRust(client, params, token),
    ),
  );
}
