/** "Show API Changes Since…": asks for a git ref, and lists what changed in the active interface. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { ApiChanges, ApiChangesParams } from '../../server/src/lsp/api-diff';
import { commitOf, earlierFiles, repositoryOf, type Repository } from './git';

const INTERFACE_FILES = /\.udl$|\/(?:Cargo|uniffi)\.toml$/i;
const REF_KINDS = [
  [2, 'tags'],
  [0, 'branches'],
  [1, 'remote branches'],
] as const;

type Row = vscode.QuickPickItem & { readonly open?: () => Thenable<unknown> };

const separator = (label: string): Row => ({ label, kind: vscode.QuickPickItemKind.Separator });

/** A list draws `$(name)` as an icon, and a notification draws `[words](target)` as a link. */
const inert = (text: string): string =>
  text.replaceAll('$(', '$\u200b(').replaceAll('](', ']\u200b(');

async function askForRef(repository: Repository): Promise<string | undefined> {
  const refs = await repository.getRefs({ sort: 'creatordate' });
  const other = { label: 'Another commit…', ref: undefined };
  const rows: (Row & { ref?: string })[] = [
    { label: 'HEAD', description: 'the last commit', ref: 'HEAD' },
    other,
    ...REF_KINDS.flatMap(([type, title]) => [
      separator(title),
      ...refs.flatMap(({ type: own, name }) =>
        own === type && name ? [{ label: inert(name), ref: name }] : [],
      ),
    ]),
  ];
  const picked = await vscode.window.showQuickPick(rows, {
    title: 'Show API Changes Since',
    placeHolder: 'A tag or branch',
  });
  return picked === other
    ? vscode.window.showInputBox({ prompt: 'A commit, as git names it: a1b2c3d, HEAD~3' })
    : picked?.ref;
}

async function showList(
  { changes, markdown }: ApiChanges,
  ref: string,
  client: BaseLanguageClient,
): Promise<void> {
  const rowsOf = (breaking: boolean): Row[] =>
    changes
      .filter(change => change.breaking === breaking)
      .map(({ path, message, location }) => {
        const place = location && client.protocol2CodeConverter.asLocation(location);
        const [what, ...why] = inert(message)
          .replaceAll('`', '')
          .split(/ (?=This breaks )/);
        return {
          label: `$(${breaking ? 'error' : 'check'}) ${inert(path)}`,
          description: what,
          detail: why.join(' ') || undefined,
          open:
            place && (() => vscode.window.showTextDocument(place.uri, { selection: place.range })),
        };
      });
  const notes: Row = {
    label: '$(markdown) Open as release notes',
    open: async () =>
      vscode.window.showTextDocument(
        await vscode.workspace.openTextDocument({ language: 'markdown', content: markdown }),
      ),
  };
  const breaking = rowsOf(true);
  const title = `API changes since ${inert(ref)}: ${changes.length}, of which ${breaking.length || 'none'} breaking`;
  const rows = [
    notes,
    separator('breaking'),
    ...breaking,
    separator('compatible'),
    ...rowsOf(false),
  ];
  await (
    await vscode.window.showQuickPick(rows, {
      title,
      matchOnDescription: true,
      matchOnDetail: true,
    })
  )?.open?.();
}

async function showApiChanges(
  client: BaseLanguageClient,
  given: unknown,
): Promise<ApiChanges | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId !== 'udl') throw new Error('Open a UDL file first.');
  const repository = await repositoryOf(document.uri);
  const ref = typeof given === 'string' ? given : await askForRef(repository);
  if (!ref) return undefined;

  const converter = client.code2ProtocolConverter;
  const files = await earlierFiles(
    repository,
    await commitOf(repository, ref.trim()),
    document.uri,
    INTERFACE_FILES,
  );
  const params: ApiChangesParams = {
    textDocument: converter.asTextDocumentIdentifier(document),
    earlier: files.map(([uri, text]) => ({ uri: converter.asUri(uri), text })),
  };
  const result = await client.sendRequest<ApiChanges | null>('udl/apiChanges', params);
  if (!result) throw new Error('This file cannot be read as UDL.');
  if (result.changes.length > 0) void showList(result, ref, client);
  else void vscode.window.showInformationMessage(`The API has not changed since ${inert(ref)}.`);
  return result;
}

export function registerApiDiff(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  // A keybinding can give the ref as the command's argument.
  context.subscriptions.push(
    vscode.commands.registerCommand('udl.showApiChanges', (ref?: unknown) =>
      showApiChanges(client, ref).catch(
        (error: Error) => void vscode.window.showErrorMessage(inert(error.message)),
      ),
    ),
  );
}
