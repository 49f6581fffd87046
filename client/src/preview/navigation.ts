/** The ways out of a preview: to an element's source, an error, or what a generator needs. */
import * as vscode from 'vscode';
import type { PreviewProblem } from '../../../server/src/lsp/preview/protocol';
import { addressOf, SCHEME } from './address';
import type { PreviewDocuments } from './documents';
import type { PreviewServer } from './server';

const COPY_COMMAND = 'udl.copyInstallCommand';
const SELECTOR = { scheme: SCHEME };

/** Only an edit helps with these. */
const PROBLEMS_IN_SOURCE = ['broken', 'refused', 'panicked'];

function remediesFor(uri: vscode.Uri, { kind, install }: PreviewProblem): vscode.Command[] {
  if (PROBLEMS_IN_SOURCE.includes(kind)) return [];
  const runAgain = { title: 'Run the generator', command: 'udl.refreshPreview', arguments: [uri] };
  if (kind === 'untrusted')
    return [{ title: 'Manage workspace trust', command: 'workbench.trust.manage' }, runAgain];
  if (install === undefined) return [runAgain];
  const copy = { title: 'Copy the install command', command: COPY_COMMAND, arguments: [install] };
  return [copy, runAgain];
}

class PreviewNavigation
  implements vscode.DefinitionProvider, vscode.DocumentLinkProvider, vscode.CodeLensProvider
{
  constructor(
    private readonly server: PreviewServer,
    private readonly documents: PreviewDocuments,
    readonly onDidChangeCodeLenses: vscode.Event<void>,
  ) {}

  async provideDefinition(
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.LocationLink[] | undefined> {
    const wordRange = document.getWordRangeAtPosition(position, /\w+/);
    const word = wordRange && document.getText(wordRange);
    const region = this.documents.contentOf(document.uri)?.regionAt(position, word);
    const address = addressOf(document.uri);
    if (!region || !address) return undefined;
    const link = await this.server.source(address.uri, region.key);
    return link && [link];
  }

  provideDocumentLinks(document: vscode.TextDocument): vscode.DocumentLink[] {
    const content = this.documents.contentOf(document.uri);
    const { label, location } = content?.result.problem ?? {};
    if (!content || !label || !location) return [];
    const start = content.result.text.indexOf(label);
    if (start < 0) return [];
    const { line, character } = location.range.start;
    const file = this.server.client.protocol2CodeConverter.asUri(location.uri);
    const target = file.with({ fragment: `L${line + 1},${character + 1}` });
    const range = content.rangeOf({ start, end: start + label.length });
    return [new vscode.DocumentLink(range, target)];
  }

  provideCodeLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
    const problem = this.documents.contentOf(uri)?.result.problem;
    if (!problem) return [];
    const top = new vscode.Range(0, 0, 0, 0);
    return remediesFor(uri, problem).map(command => new vscode.CodeLens(top, command));
  }
}

export function registerNavigation(
  context: vscode.ExtensionContext,
  server: PreviewServer,
  documents: PreviewDocuments,
): void {
  const lensChanges = new vscode.EventEmitter<void>();
  const navigation = new PreviewNavigation(server, documents, lensChanges.event);
  context.subscriptions.push(
    lensChanges,
    documents.onDidChange(() => lensChanges.fire()),
    vscode.commands.registerCommand(COPY_COMMAND, (command: string) =>
      vscode.env.clipboard.writeText(command),
    ),
    vscode.languages.registerDefinitionProvider(SELECTOR, navigation),
    vscode.languages.registerDocumentLinkProvider(SELECTOR, navigation),
    vscode.languages.registerCodeLensProvider(SELECTOR, navigation),
  );
}
