/** The preview's quick picks. Each throws a `CancellationError` if the user picks nothing. */
import * as vscode from 'vscode';
import type { PreviewChoices, TargetChoice } from '../../../server/src/lsp/preview/protocol';

export const HEAD = 'HEAD';

interface Choice<Value> extends vscode.QuickPickItem {
  readonly value: Value;
}

interface Separator extends vscode.QuickPickItem {
  readonly kind: vscode.QuickPickItemKind.Separator;
}

async function pick<Value>(
  placeHolder: string,
  items: readonly (Choice<Value> | Separator)[],
): Promise<Value> {
  const picked = await vscode.window.showQuickPick(items, { placeHolder });
  if (!picked || !('value' in picked)) throw new vscode.CancellationError();
  return picked.value;
}

const separator = (label: string): Separator => ({
  label,
  kind: vscode.QuickPickItemKind.Separator,
});

const joinRemarks = (...remarks: (string | false)[]): string => remarks.filter(Boolean).join(', ');

function groupOf({ ofProject, installed }: TargetChoice): string {
  if (ofProject) return 'This project';
  return installed ? 'Installed apart' : 'Built in';
}

export function pickTarget({ targets }: PreviewChoices, current?: string): Promise<string> {
  const items: (Choice<string> | Separator)[] = [];
  let previousGroup: string | undefined;
  for (const target of targets) {
    const group = groupOf(target);
    if (group !== previousGroup) items.push(separator(group));
    previousGroup = group;
    const description = joinRemarks(
      target.name === 'scaffolding' && 'the scaffolding',
      target.name === current && 'shown',
    );
    items.push({ label: target.title, description, value: target.name });
  }
  return pick('Preview the bindings for', items);
}

/** Undefined for the project's own, which is then followed when it changes. */
export function pickVersion(
  { versions, version: ofProject }: PreviewChoices,
  current = ofProject,
): Promise<string | undefined> {
  const items = versions
    .toReversed()
    .map(version => ({
      label: `UniFFI ${version}`,
      description: joinRemarks(
        version === ofProject && "this project's",
        version === current && 'shown',
      ),
      value: version === ofProject ? undefined : version,
    }));
  return pick('Generate with', items);
}

/** Undefined for the public API. */
export function pickFile(files: readonly string[]): Promise<string | undefined> {
  return pick<string | undefined>('Show', [
    { label: 'Public API', value: undefined },
    separator('Generated files'),
    ...files.map(file => ({ label: file, value: file })),
  ]);
}

/** `HEAD`, or one of these versions. */
export function pickComparison(versions: readonly string[]): Promise<string> {
  return pick('Compare the bindings with those of', [
    { label: '$(git-commit) HEAD', description: 'what your edits change', value: HEAD },
    separator('What an upgrade changes'),
    ...versions.toReversed().map(version => ({ label: `UniFFI ${version}`, value: version })),
  ]);
}
