/**
 * The language status items: what the active file is judged by, what could not be seen of its
 * crate or checked against it, or that the server is down.
 */
import * as vscode from 'vscode';
import { State, type BaseLanguageClient } from 'vscode-languageclient';
import type { Status } from '../../server/src/lsp/status';
import { isUdl } from './crate-documents';
import type { CrateFiles } from './crate-files';
import {
  featuresLine,
  targetsLine,
  uncheckedLine,
  unseenLine,
  versionLine,
  type ShortenedLine,
  type StatusLine,
} from './status-text';

const { Information, Warning, Error: Failure } = vscode.LanguageStatusSeverity;

const SHOW_IN_FULL = 'udl.showStatusInFull';

interface Row extends StatusLine {
  readonly busy?: boolean;
  readonly severity?: vscode.LanguageStatusSeverity;
  readonly command?: vscode.Command;
}

const ITEM_NAMES = {
  version: 'UniFFI Version',
  targets: 'UniFFI Targets',
  features: 'UniFFI Cargo Features',
  unseen: 'UniFFI Exports Not Seen',
  unchecked: 'UDL Not Checked Against Rust',
};

/** By the keys of `ITEM_NAMES`. An item without a row is hidden. */
type Rows = Readonly<Record<string, Row | undefined>>;

const editSetting = (setting: string): vscode.Command => ({
  title: 'Change',
  command: 'workbench.action.openSettings',
  arguments: [setting],
});

const openFile = (uri: vscode.Uri, selection?: vscode.Range): vscode.Command => ({
  title: 'Open',
  command: 'vscode.open',
  arguments: [uri, { selection }],
});

function serverRow(state: State): Row {
  if (state === State.Starting) return { text: 'UniFFI', detail: 'starting', busy: true };
  const command = { title: 'Restart', command: 'udl.restartServer' };
  return { text: 'UniFFI', detail: 'the server has stopped', severity: Failure, command };
}

function versionRow(status: Status): Row {
  const { notice, sourceUri } = status;
  const command =
    sourceUri === undefined
      ? editSetting('udl.uniffiVersion')
      : openFile(vscode.Uri.parse(sourceUri));
  return {
    ...versionLine(status),
    severity: notice === undefined ? Information : Warning,
    command,
  };
}

/** The row's button shows the whole line, and offers `action` there. */
function expandableRow(line: ShortenedLine | undefined, action?: vscode.Command): Row | undefined {
  if (!line) return undefined;
  const command = { title: 'Show', command: SHOW_IN_FULL, arguments: [line.inFull, action] };
  return { text: line.text, detail: line.detail, command };
}

async function showInFull(message: string, action?: vscode.Command): Promise<void> {
  const chosen = await vscode.window.showInformationMessage(message, ...(action ? [action] : []));
  if (chosen) await vscode.commands.executeCommand(chosen.command, ...(chosen.arguments ?? []));
}

function rowsOf(client: BaseLanguageClient, status: Status): Rows {
  const open = (target: Status['unseenLocation']): vscode.Command | undefined => {
    const location = target && client.protocol2CodeConverter.asLocation(target);
    return location && openFile(location.uri, location.range);
  };
  return {
    version: versionRow(status),
    targets: { ...targetsLine(status), command: editSetting('udl.targets') },
    features: expandableRow(featuresLine(status), editSetting('udl.features')),
    unseen: expandableRow(unseenLine(status), open(status.unseenLocation)),
    unchecked: expandableRow(uncheckedLine(status), open(status.uncheckedLocation)),
  };
}

class StatusItems implements vscode.Disposable {
  private readonly items = Object.entries(ITEM_NAMES).map(([key, name]) => {
    const item = vscode.languages.createLanguageStatusItem(`udl.${key}`, []);
    item.name = name;
    return { key, item };
  });

  /** Only the active editor's items are shown, so its language can stand for the document. */
  show(rows: Rows, { languageId }: vscode.TextDocument): void {
    for (const { key, item } of this.items) {
      const row = rows[key];
      const defaults = { busy: false, severity: Information, command: undefined };
      Object.assign(item, defaults, row, { selector: row ? { language: languageId } : [] });
    }
  }

  dispose(): void {
    for (const { item } of this.items) item.dispose();
  }
}

export function registerStatus(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
  crateFiles: CrateFiles,
): void {
  const items = new StatusItems();
  let requestCount = 0;

  async function update(): Promise<void> {
    requestCount++;
    const request = requestCount;
    const document = vscode.window.activeTextEditor?.document;
    if (!document) return;
    if (!isUdl(document) && !crateFiles.isUniffiRust(document)) return items.show({}, document);
    if (client.state !== State.Running) {
      return items.show({ version: serverRow(client.state) }, document);
    }
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    // A request fails only when the server goes down, and the change of state shows that.
    const status = await client
      .sendRequest<Status>('udl/status', { textDocument })
      .catch(() => undefined);
    if (status && request === requestCount) items.show(rowsOf(client, status), document);
  }

  context.subscriptions.push(
    items,
    vscode.commands.registerCommand(SHOW_IN_FULL, showInFull),
    client.onDidChangeState(update),
    client.onNotification('udl/didChangeStatus', update),
    crateFiles.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}
