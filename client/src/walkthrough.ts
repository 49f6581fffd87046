/** The commands for the walkthrough and the manual, which must work with no UDL file at hand. */
import * as vscode from 'vscode';
import EXAMPLE from '../../examples/shop/src/shop.udl';

/** Without its opening hints, some of which need the example's Rust. */
const SAMPLE = EXAMPLE.replace(/^(?:\/\/.*\r?\n)+\s*/, '');

/** It links to the other pages. A Markdown preview shows only pictures below its page's folder. */
const FIRST_PAGE_OF_MANUAL = 'docs/first-use.md';

export function registerWalkthrough(context: vscode.ExtensionContext): void {
  let sample: vscode.TextDocument | undefined;

  async function openSample(): Promise<vscode.Uri> {
    if (!sample || sample.isClosed)
      sample = await vscode.workspace.openTextDocument({ language: 'udl', content: SAMPLE });
    await vscode.window.showTextDocument(sample, { viewColumn: vscode.ViewColumn.Two });
    return sample.uri;
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('udl.openSample', openSample),
    vscode.commands.registerCommand('udl.previewSample', async () =>
      vscode.commands.executeCommand('udl.previewBindings', await openSample()),
    ),
    vscode.commands.registerCommand('udl.openManual', () =>
      vscode.commands.executeCommand(
        'markdown.showPreview',
        vscode.Uri.joinPath(context.extensionUri, FIRST_PAGE_OF_MANUAL),
      ),
    ),
    vscode.commands.registerCommand('udl.openWalkthrough', () =>
      vscode.commands.executeCommand(
        'workbench.action.openWalkthrough',
        `${context.extension.id}#start`,
      ),
    ),
  );
}
