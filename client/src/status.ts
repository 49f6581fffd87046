/**
 * The language status items: the active file's UniFFI version and targets, or that the server is
 * down.
 */
import * as vscode from 'vscode';
import { State, type BaseLanguageClient } from 'vscode-languageclient';
import type { Status } from '../../server/src/lsp/status';
import { targetsLine, versionLine } from './status-text';

const { Information, Warning, Error: Failure } = vscode.LanguageStatusSeverity;

const editSetting = (setting: string): vscode.Command => ({
  title: 'Change',
  command: 'workbench.action.openSettings',
  arguments: [setting],
});

function sourceCommand({ sourceUri }: Status): vscode.Command {
  return sourceUri === undefined
    ? editSetting('udl.uniffiVersion')
    : { title: 'Open', command: 'vscode.open', arguments: [vscode.Uri.parse(sourceUri)] };
}

export function registerStatus(context: vscode.ExtensionContext, client: BaseLanguageClient): void {
  const version = vscode.languages.createLanguageStatusItem('udl.version', { language: 'udl' });
  const targets = vscode.languages.createLanguageStatusItem('udl.targets', []);
  version.name = 'UniFFI Version';
  targets.name = 'UniFFI Targets';
  let latest = 0;

  function showServerState(): void {
    const starting = client.state === State.Starting;
    const command = starting ? undefined : { title: 'Restart', command: 'udl.restartServer' };
    Object.assign(version, {
      text: 'UniFFI',
      detail: starting ? 'starting' : 'the server has stopped',
      busy: starting,
      severity: starting ? Information : Failure,
      command,
    });
    targets.selector = [];
  }

  function show(status: Status): void {
    Object.assign(version, versionLine(status), {
      busy: false,
      severity: status.notice === undefined ? Information : Warning,
      command: sourceCommand(status),
    });
    Object.assign(targets, targetsLine(status), {
      selector: { language: 'udl' },
      command: editSetting('udl.targets'),
    });
  }

  async function update(): Promise<void> {
    const turn = ++latest;
    const document = vscode.window.activeTextEditor?.document;
    if (client.state !== State.Running) return showServerState();
    if (document?.languageId !== 'udl') return;
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    // A request fails only when the server goes down, and the change of state shows that.
    const status = await client
      .sendRequest<Status>('udl/status', { textDocument })
      .catch(() => undefined);
    if (status && turn === latest) show(status);
  }

  context.subscriptions.push(
    version,
    targets,
    client.onDidChangeState(update),
    client.onNotification('udl/didChangeStatus', update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}
