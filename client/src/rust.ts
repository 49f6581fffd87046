/** "Write Missing Rust" and "New Project". */
import * as vscode from 'vscode';
import type { BaseLanguageClient, Location } from 'vscode-languageclient';
import { newProject, projectNameFault } from '../../server/src/scaffolding/new-project';
import {
  ENGINE_VERSIONS,
  minorOf,
  NEWEST_VERSION,
  parseVersion,
  type Version,
} from '../../server/src/uniffi/versions';

async function writeStubs(client: BaseLanguageClient, given?: vscode.Uri): Promise<void> {
  const active = vscode.window.activeTextEditor?.document;
  const uri =
    given instanceof vscode.Uri ? given : active?.languageId === 'udl' ? active.uri : undefined;
  if (!uri) return void vscode.window.showInformationMessage('Open a UDL file first.');
  const request = {
    command: 'udl.server.writeStubs',
    arguments: [client.code2ProtocolConverter.asUri(uri)],
  };
  const first = await client.sendRequest<Location | null>('workspace/executeCommand', request);
  if (!first) return;
  const { uri: rust, range } = client.protocol2CodeConverter.asLocation(first);
  await vscode.window.showTextDocument(rust, {
    selection: range,
    viewColumn: vscode.ViewColumn.Beside,
  });
}

/** A keybinding or another extension can give the answers, which are otherwise asked for. */
interface ProjectAnswers {
  readonly name?: string;
  readonly version?: string;
  readonly parent?: vscode.Uri;
}

const TITLE = 'New UniFFI Project';

async function askForVersion(): Promise<Version | undefined> {
  const rows = ENGINE_VERSIONS.toReversed().map(version => ({
    label: `0.${minorOf(version)}`,
    description: version === NEWEST_VERSION ? 'newest' : undefined,
    version,
  }));
  return (
    await vscode.window.showQuickPick(rows, { title: TITLE, placeHolder: 'The UniFFI version' })
  )?.version;
}

async function askForParent(): Promise<vscode.Uri | undefined> {
  const defaultUri = vscode.workspace.workspaceFolders?.[0]?.uri;
  const options = {
    title: "Where to Create the Project's Folder",
    openLabel: 'Create Here',
    canSelectFiles: false,
    canSelectFolders: true,
  };
  return (await vscode.window.showOpenDialog({ ...options, defaultUri }))?.[0];
}

async function createProject(given: ProjectAnswers = {}): Promise<void> {
  const name =
    given.name ??
    (await vscode.window.showInputBox({
      title: TITLE,
      prompt: "The crate's name",
      validateInput: projectNameFault,
    }));
  if (name === undefined) return;
  const fault = projectNameFault(name);
  if (fault) return void vscode.window.showErrorMessage(fault);
  const version = parseVersion(given.version ?? '') ?? (await askForVersion());
  const parent = version === undefined ? undefined : (given.parent ?? (await askForParent()));
  if (!parent) return;

  const { fs } = vscode.workspace;
  const root = vscode.Uri.joinPath(parent, name);
  const isTaken = await fs.readDirectory(root).then(
    entries => entries.length > 0,
    () => false,
  );
  if (isTaken)
    return void vscode.window.showErrorMessage(
      `Nothing was written, since the folder ${name} exists and is not empty.`,
    );
  const { files, udlPath } = newProject(name, version!);
  for (const [path, text] of Object.entries(files))
    await fs.writeFile(vscode.Uri.joinPath(root, path), new TextEncoder().encode(text));
  if (vscode.workspace.getWorkspaceFolder(root))
    await vscode.window.showTextDocument(vscode.Uri.joinPath(root, udlPath));
  else
    await vscode.commands.executeCommand('vscode.openFolder', root, {
      forceNewWindow: vscode.workspace.workspaceFolders !== undefined,
    });
}

export function registerRust(context: vscode.ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('udl.writeStubs', (uri?: vscode.Uri) =>
      writeStubs(client, uri),
    ),
    vscode.commands.registerCommand('udl.newProject', createProject),
  );
}
