/** Helpers for tests that run inside VS Code. They use its API alone, so each test works in the Node and the web host. */
import * as vscode from 'vscode';

export { expect } from 'chai';

declare const EXPECTED_HOST: 'node' | 'web';
export const HOST = EXPECTED_HOST;
export const EXTENSION_ID = 'uniffi-udl.uniffi-udl';

const PATIENCE_MS = 60_000;

export const execute = vscode.commands.executeCommand;

/** Repeats `attempt` until it neither throws nor returns false or undefined, and gives its result. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      const result = await attempt();
      if (result === false || result === undefined)
        throw new Error(`It never came true: ${attempt}`);
      return result;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise(resolve => setTimeout(resolve, 200));
  }
}

export const cargoToml = (name, uniffi = '0.31') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\n\n[dependencies]\nuniffi = "${uniffi}"\n`;

let projects = 0;

/** Writes files, given as text by relative path, to a new folder in the workspace's first or second root. */
export async function createProject(files, root = 0) {
  const folder = vscode.Uri.joinPath(
    vscode.workspace.workspaceFolders[root].uri,
    `project-${++projects}`,
  );
  const uri = path => vscode.Uri.joinPath(folder, path);
  const write = (path, text) =>
    vscode.workspace.fs.writeFile(uri(path), new TextEncoder().encode(text));
  for (const [path, text] of Object.entries(files)) await write(path, text);
  async function open(path) {
    const editor = await vscode.window.showTextDocument(uri(path), {
      viewColumn: vscode.ViewColumn.One,
      preview: false,
    });
    await vscode.extensions.getExtension(EXTENSION_ID).activate();
    return editor;
  }
  return { folder, uri, write, open };
}

/** Where `text` first stands in a document. */
export function rangeOf(document, text) {
  const start = document.getText().indexOf(text);
  if (start < 0) throw new Error(`${document.uri.path} does not hold ${JSON.stringify(text)}.`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** An unsaved edit. */
export async function replace(document, text, replacement) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), replacement);
  await vscode.workspace.applyEdit(edit);
}

export async function type(editor, position, text) {
  editor.selection = new vscode.Selection(position, position);
  for (const key of text) await execute('type', { text: key });
}

export const editorOf = uri =>
  eventually(() =>
    vscode.window.visibleTextEditors.find(
      editor => editor.document.uri.toString() === uri.toString(),
    ),
  );

export const previewTabs = () =>
  vscode.window.tabGroups.all
    .flatMap(group => group.tabs)
    .filter(tab => tab.input?.uri?.scheme === 'udl-preview');

/** The two sides of the active diff view. */
export async function comparedTexts() {
  const activeInput = () => vscode.window.tabGroups.activeTabGroup.activeTab.input;
  await eventually(() => activeInput() instanceof vscode.TabInputTextDiff);
  const { original, modified } = activeInput();
  return Promise.all(
    [original, modified].map(async uri => (await editorOf(uri)).document.getText()),
  );
}

/** Makes a project a git repository, with one commit of these files. Only the Node host has git. */
export async function commitAll(project, paths) {
  const git = (await vscode.extensions.getExtension('vscode.git').activate()).getAPI(1);
  const repository = await eventually(async () => (await git.init(project.folder)) ?? undefined);
  await repository.setConfig('user.name', 'Test');
  await repository.setConfig('user.email', 'test@example.invalid');
  await repository.add(paths.map(path => project.uri(path).fsPath));
  await repository.commit('Add the project');
}

export const codeOf = diagnostic => diagnostic.code?.value ?? diagnostic.code;

export const errorsIn = uri =>
  vscode.languages
    .getDiagnostics(uri)
    .filter(each => each.severity === vscode.DiagnosticSeverity.Error);

/** Waits for a diagnostic with this code. */
export const diagnostic = (uri, code) =>
  eventually(() => vscode.languages.getDiagnostics(uri).find(each => codeOf(each) === code));

/** Waits for the code action with this title, and applies it. */
export async function applyAction(document, range, title) {
  const action = await eventually(async () =>
    (await execute('vscode.executeCodeActionProvider', document.uri, range, undefined, 50)).find(
      each => each.title === title,
    ),
  );
  if (action.edit) await vscode.workspace.applyEdit(action.edit);
  if (action.command) await execute(action.command.command, ...(action.command.arguments ?? []));
}

/** Runs after every test. Unsaved edits are dropped. */
export async function closeEditors() {
  const openTabs = () => vscode.window.tabGroups.all.flatMap(group => group.tabs).length;
  for (let left = openTabs() * 2; left > 0 && openTabs() > 0; left--)
    await execute('workbench.action.revertAndCloseActiveEditor');
  await execute('workbench.action.closeAllGroups');
}
