/** "Show API Changes Since…": asks for a git ref, and lists the changes of the open file's API. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { messageOf } from '../../server/src/base/errors';
import type {
  ApiChangesParams,
  ApiChangesResult,
  LocatedApiChange,
} from '../../server/src/lsp/api-diff';
import { mayBeCrateFile } from './crate-documents';
import { commitOf, earlierFiles, REF_TYPES, repositoryOf, type Ref, type Repository } from './git';

const INTERFACE_FILES = /\.(?:udl|rs)$|\/(?:Cargo|uniffi)\.toml$|\/Cargo\.lock$/i;

const ICONS = { breaking: '$(error)', unknown: '$(question)', compatible: '$(check)' };
type Verdict = keyof typeof ICONS;

interface RefRow extends vscode.QuickPickItem {
  readonly ref?: string;
}

interface ChangeRow extends vscode.QuickPickItem {
  readonly open?: () => Thenable<unknown>;
}

const separator = (label: string): vscode.QuickPickItem => ({
  label,
  kind: vscode.QuickPickItemKind.Separator,
});

/** A list draws `$(name)` as an icon, and a notification draws `[words](target)` as a link. */
const withoutMarkup = (text: string): string =>
  text.replaceAll('$(', '$\u200b(').replaceAll('](', ']\u200b(');

function refRows(refs: readonly Ref[], type: number): RefRow[] {
  const names = refs.filter(ref => ref.type === type).flatMap(ref => ref.name || []);
  return names.map(name => ({ label: withoutMarkup(name), ref: name }));
}

async function askForRef(repository: Repository): Promise<string | undefined> {
  const refs = await repository.getRefs({ sort: 'creatordate' });
  const anotherCommit: RefRow = { label: 'Another commit…' };
  const rows: RefRow[] = [
    { label: 'HEAD', description: 'the last commit', ref: 'HEAD' },
    anotherCommit,
    separator('tags'),
    ...refRows(refs, REF_TYPES.tag),
    separator('branches'),
    ...refRows(refs, REF_TYPES.branch),
    separator('remote branches'),
    ...refRows(refs, REF_TYPES.remoteBranch),
  ];
  const picked = await vscode.window.showQuickPick(rows, {
    title: 'Show API Changes Since',
    placeHolder: 'A tag or branch',
  });
  if (picked !== anotherCommit) return picked?.ref;
  return vscode.window.showInputBox({ prompt: 'A commit, as git names it: a1b2c3d, HEAD~3' });
}

function verdictOf({ unknown, breaking }: LocatedApiChange): Verdict {
  if (unknown) return 'unknown';
  return breaking ? 'breaking' : 'compatible';
}

const plainMessage = (message: string): string => withoutMarkup(message).replaceAll('`', '');

function changeRow(client: BaseLanguageClient, change: LocatedApiChange): ChangeRow {
  const icon = ICONS[verdictOf(change)];
  const message = plainMessage(change.message);
  const [description, ...consequences] = message.split(/ (?=This breaks |This may break )/);
  const row = {
    label: `${icon} ${withoutMarkup(change.path)}`,
    description,
    detail: consequences.join(' ') || undefined,
  };
  if (!change.location) return row;
  const { uri, range } = client.protocol2CodeConverter.asLocation(change.location);
  return { ...row, open: () => vscode.window.showTextDocument(uri, { selection: range }) };
}

async function openReleaseNotes(content: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: 'markdown', content });
  await vscode.window.showTextDocument(document);
}

async function showList(
  client: BaseLanguageClient,
  { changes, markdown, notes }: ApiChangesResult,
  ref: string,
): Promise<void> {
  const rowsOf = (verdict: Verdict): ChangeRow[] =>
    changes
      .filter(change => verdictOf(change) === verdict)
      .map(change => changeRow(client, change));
  const breaking = rowsOf('breaking');
  const unknown = rowsOf('unknown');
  const rows: ChangeRow[] = [
    { label: '$(markdown) Open as release notes', open: () => openReleaseNotes(markdown) },
    separator('breaking'),
    ...breaking,
    separator('unknown'),
    ...unknown,
    separator('compatible'),
    ...rowsOf('compatible'),
    separator('not compared'),
    ...notes.map(note => ({ label: '$(info) Note', detail: plainMessage(note) })),
  ];
  const unknownCount = unknown.length > 0 ? ` and ${unknown.length} unknown` : '';
  const counts = `${changes.length}, of which ${breaking.length || 'none'} breaking${unknownCount}`;
  const picked = await vscode.window.showQuickPick(rows, {
    title: `API changes since ${withoutMarkup(ref)}: ${counts}`,
    matchOnDescription: true,
    matchOnDetail: true,
  });
  await picked?.open?.();
}

/** A keybinding can give the ref as the command's argument. */
async function showApiChanges(
  client: BaseLanguageClient,
  argument: unknown,
): Promise<ApiChangesResult | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  const isUdl = document?.languageId === 'udl';
  if (!document || !(isUdl || mayBeCrateFile(document.uri)))
    throw new Error('Open a UDL file first, or a Rust file of a crate that uses UniFFI.');
  const repository = await repositoryOf(document.uri);
  const ref = typeof argument === 'string' ? argument : await askForRef(repository);
  if (!ref) return undefined;

  const commit = await commitOf(repository, ref.trim());
  const selection = { always: document.uri, pattern: INTERFACE_FILES };
  const files = await earlierFiles(repository, commit, selection);
  const converter = client.code2ProtocolConverter;
  const params: ApiChangesParams = {
    textDocument: converter.asTextDocumentIdentifier(document),
    earlier: files.map(({ uri, text }) => ({ uri: converter.asUri(uri), text })),
  };
  const result = await client.sendRequest<ApiChangesResult | null>('udl/apiChanges', params);
  if (!result)
    throw new Error(
      isUdl ? 'This file cannot be read as UDL.' : 'This file is in no crate that uses UniFFI.',
    );

  // The command returns without waiting for the user.
  if (result.changes.length > 0) {
    void showList(client, result, ref);
  } else {
    const message = `The API has not changed since ${withoutMarkup(ref)}.`;
    const notes = result.notes.map(plainMessage);
    void vscode.window.showInformationMessage([message, ...notes].join(' '));
  }
  return result;
}

function showError(error: unknown): void {
  const message = messageOf(error);
  void vscode.window.showErrorMessage(withoutMarkup(message));
}

export function registerApiDiff(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  const command = vscode.commands.registerCommand('udl.showApiChanges', (argument?: unknown) =>
    showApiChanges(client, argument).catch(showError),
  );
  context.subscriptions.push(command);
}
