/** Tells the server of each closed tab, so that its file's problems stay in the Problems panel. */
import type * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { DID_CLOSE_TAB } from '../../server/src/lsp/diagnostics-protocol';

export function registerClosedTabs(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  // On this very event the client drops the findings that it has pulled.
  const listener = client.visibleDocuments.onClose(closed => {
    if (!client.isRunning()) return;
    for (const file of closed) {
      const uri = client.code2ProtocolConverter.asUri(file);
      void client.sendNotification(DID_CLOSE_TAB, { uri });
    }
  });
  context.subscriptions.push(listener);
}
