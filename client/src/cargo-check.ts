/** "Check with Cargo": saves the sources, shows cargo's progress, and tells its verdict. */
import * as vscode from 'vscode';
import { WorkDoneProgress, type BaseLanguageClient } from 'vscode-languageclient';
import {
  CHECK_WITH_CARGO,
  type CargoCheckParams,
  type CargoCheckResult,
} from '../../server/src/lsp/cargo-check-protocol';
import { isUdl, mayBeCrateFile } from './crate-documents';

const SHOW_PROBLEMS = 'Show Problems';
const SHOW_LOG = 'Show Log';
const MANAGE_TRUST = 'Manage Workspace Trust';

let runCount = 0;

const isSource = (document: vscode.TextDocument): boolean =>
  isUdl(document) || mayBeCrateFile(document.uri);

/** Cargo reads the disk. The server tells of any edit that is still unsaved. */
async function saveSources(): Promise<void> {
  const sources = vscode.workspace.textDocuments.filter(isSource);
  const unsaved = sources.filter(({ isDirty, uri }) => isDirty && uri.scheme === 'file');
  await Promise.all(unsaved.map(async document => document.save()));
}

function requestWithProgress(
  client: BaseLanguageClient,
  uri: vscode.Uri,
): Thenable<CargoCheckResult | null> {
  runCount++;
  const workDoneToken = `cargo-check-${runCount}`;
  const params: CargoCheckParams = { uri: client.code2ProtocolConverter.asUri(uri), workDoneToken };
  const location = vscode.ProgressLocation.Notification;
  const options = { location, title: 'Checking with cargo', cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    const listening = client.onProgress(WorkDoneProgress.type, workDoneToken, step => {
      if (step.kind === 'report') progress.report({ message: step.message });
    });
    try {
      return await client.sendRequest<CargoCheckResult | null>(CHECK_WITH_CARGO, params, token);
    } catch (error) {
      if (token.isCancellationRequested) return null;
      throw error;
    } finally {
      listening.dispose();
    }
  });
}

function actionFor({ firstUri }: CargoCheckResult): string {
  if (!vscode.workspace.isTrusted) return MANAGE_TRUST;
  return firstUri === undefined ? SHOW_LOG : SHOW_PROBLEMS;
}

async function showFailure(client: BaseLanguageClient, result: CargoCheckResult): Promise<void> {
  const choice = await vscode.window.showErrorMessage(result.message, actionFor(result));
  if (choice === MANAGE_TRUST) await vscode.commands.executeCommand('workbench.trust.manage');
  if (choice === SHOW_LOG) client.outputChannel.show(true);
  if (choice !== SHOW_PROBLEMS || result.firstUri === undefined) return;
  await vscode.window.showTextDocument(client.protocol2CodeConverter.asUri(result.firstUri));
  await vscode.commands.executeCommand('workbench.actions.view.problems');
}

async function checkWithCargo(client: BaseLanguageClient): Promise<CargoCheckResult | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !isSource(document)) {
    void vscode.window.showInformationMessage("Open a crate's UDL, Rust or Cargo.toml first.");
    return undefined;
  }
  if (vscode.workspace.isTrusted) await saveSources();
  const result = await requestWithProgress(client, document.uri);
  if (!result) return undefined;
  // The command returns without waiting for the user.
  if (result.verdict === 'builds') void vscode.window.showInformationMessage(result.message);
  else void showFailure(client, result);
  return result;
}

export function registerCargoCheck(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('udl.checkWithCargo', () => checkWithCargo(client)),
  );
}
