/** The commands "Write Missing Rust" and "New Project". */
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

function activeUdlUri(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === 'udl' ? document.uri : undefined;
}

/** A menu passes the file as `argument`. Without one, it is the active editor's. */
async function writeStubs(client: BaseLanguageClient, argument: unknown): Promise<void> {
  const udlUri = argument instanceof vscode.Uri ? argument : activeUdlUri();
  if (!udlUri) {
    void vscode.window.showInformationMessage('Open a UDL file first.');
    return;
  }
  const firstChange = await client.sendRequest<Location | null>('workspace/executeCommand', {
    command: 'udl.server.writeStubs',
    arguments: [client.code2ProtocolConverter.asUri(udlUri)],
  });
  if (!firstChange) return;
  const { uri, range } = client.protocol2CodeConverter.asLocation(firstChange);
  await vscode.window.showTextDocument(uri, {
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

function askForName(): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: TITLE,
    prompt: "The crate's name",
    validateInput: projectNameFault,
  });
}

async function askForVersion(): Promise<Version | undefined> {
  const choices = ENGINE_VERSIONS.toReversed().map(version => ({
    label: `0.${minorOf(version)}`,
    description: version === NEWEST_VERSION ? 'newest' : undefined,
    version,
  }));
  const options = { title: TITLE, placeHolder: 'The UniFFI version' };
  const choice = await vscode.window.showQuickPick(choices, options);
  return choice?.version;
}

async function askForParent(): Promise<vscode.Uri | undefined> {
  const folders = await vscode.window.showOpenDialog({
    title: "Where to Create the Project's Folder",
    openLabel: 'Create Here',
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri: vscode.workspace.workspaceFolders?.[0]?.uri,
  });
  return folders?.[0];
}

async function isFolderWithFiles(uri: vscode.Uri): Promise<boolean> {
  try {
    const entries = await vscode.workspace.fs.readDirectory(uri);
    return entries.length > 0;
  } catch {
    return false;
  }
}

/** Inside an open folder only the UDL file is shown. Elsewhere the project's folder is opened. */
async function openProject(root: vscode.Uri, udlPath: string): Promise<void> {
  if (vscode.workspace.getWorkspaceFolder(root)) {
    await vscode.window.showTextDocument(vscode.Uri.joinPath(root, udlPath));
    return;
  }
  const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
  await vscode.commands.executeCommand('vscode.openFolder', root, { forceNewWindow });
}

async function createProject(answers: ProjectAnswers = {}): Promise<void> {
  const name = answers.name ?? (await askForName());
  if (name === undefined) return;
  const fault = projectNameFault(name);
  if (fault) {
    void vscode.window.showErrorMessage(fault);
    return;
  }
  const version = parseVersion(answers.version ?? '') ?? (await askForVersion());
  if (version === undefined) return;
  const parent = answers.parent ?? (await askForParent());
  if (!parent) return;

  const root = vscode.Uri.joinPath(parent, name);
  if (await isFolderWithFiles(root)) {
    const message = `Nothing was written, since the folder ${name} exists and is not empty.`;
    void vscode.window.showErrorMessage(message);
    return;
  }
  const { files, udlPath } = newProject(name, version);
  for (const [path, text] of Object.entries(files)) {
    const bytes = new TextEncoder().encode(text);
    await vscode.workspace.fs.writeFile(vscode.Uri.joinPath(root, path), bytes);
  }
  await openProject(root, udlPath);
}

export function registerRust(context: vscode.ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('udl.writeStubs', (argument: unknown) =>
      writeStubs(client, argument),
    ),
    vscode.commands.registerCommand('udl.newProject', createProject),
  );
}
