import * as vscode from 'vscode';
import type { BaseLanguageClient, Location, Position } from 'vscode-languageclient';

/**
 * What a click on a reference count does. The references are asked for only now, so the lenses stay
 * small.
 */
async function showReferences(
  client: BaseLanguageClient,
  uri: string,
  position: Position,
): Promise<void> {
  const convert = client.protocol2CodeConverter;
  const params = { textDocument: { uri }, position, context: { includeDeclaration: false } };
  const found = await client.sendRequest<Location[] | null>('textDocument/references', params);
  const locations = (found ?? []).map(location => convert.asLocation(location));
  await vscode.commands.executeCommand(
    'editor.action.showReferences',
    convert.asUri(uri),
    convert.asPosition(position),
    locations,
  );
}

export function registerEditing(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('udl.showReferences', (uri: string, position: Position) =>
      showReferences(client, uri, position),
    ),
  );
}
