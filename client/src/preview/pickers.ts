/** Each throws a `CancellationError` if the user picks nothing. */
import * as vscode from 'vscode';
import type { PreviewChoices } from '../../../server/src/lsp/preview/protocol';

type Choice<T> = vscode.QuickPickItem & { readonly value: T };

async function pick<T>(
  placeHolder: string,
  items: readonly (Choice<T> | vscode.QuickPickItem)[],
): Promise<T> {
  const picked = await vscode.window.showQuickPick(items, { placeHolder });
  if (!picked) throw new vscode.CancellationError();
  return (picked as Choice<T>).value;
}

const separator = (label: string): vscode.QuickPickItem => ({
  label,
  kind: vscode.QuickPickItemKind.Separator,
});

const remarks = (...words: (string | false)[]): string => words.filter(Boolean).join(', ');

export function pickTarget({ targets }: PreviewChoices, current?: string): Promise<string> {
  const groupOf = ({ ofProject, installed }: (typeof targets)[number]): string =>
    ofProject ? 'This project' : installed ? 'Installed apart' : 'Built in';
  return pick(
    'Preview the bindings for',
    targets.flatMap((target, index) => [
      ...(index === 0 || groupOf(targets[index - 1]!) !== groupOf(target)
        ? [separator(groupOf(target))]
        : []),
      {
        label: target.title,
        description: remarks(
          target.name === 'scaffolding' && 'the scaffolding',
          target.name === current && 'shown',
        ),
        value: target.name,
      },
    ]),
  );
}

/** Undefined for the project's own, which is then followed when it changes. */
export function pickVersion(
  { versions, version: own }: PreviewChoices,
  current = own,
): Promise<string | undefined> {
  return pick(
    'Generate with',
    versions
      .toReversed()
      .map(version => ({
        label: `UniFFI ${version}`,
        description: remarks(version === own && "this project's", version === current && 'shown'),
        value: version === own ? undefined : version,
      })),
  );
}

/** Undefined for the public API. */
export function pickFile(files: readonly string[]): Promise<string | undefined> {
  const generated = files.map(file => ({ label: file, value: file }));
  return pick('Show', [
    { label: 'Public API', value: undefined },
    separator('Generated files'),
    ...generated,
  ]);
}

/** `HEAD`, or one of these versions. */
export function pickComparison(versions: readonly string[]): Promise<string> {
  return pick('Compare the bindings with those of', [
    { label: '$(git-commit) HEAD', description: 'what your edits change', value: 'HEAD' },
    separator('What an upgrade changes'),
    ...versions.toReversed().map(version => ({ label: `UniFFI ${version}`, value: version })),
  ]);
}
