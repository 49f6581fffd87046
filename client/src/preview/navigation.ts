/** The ways out of a preview: to an item's UDL, to the fault that stops it, and to what an installed generator needs. */
import * as vscode from 'vscode';
import type { PreviewPlace, PreviewProblem } from '../../../server/src/lsp/preview/protocol';
import { addressOf, SCHEME } from './address';
import type { PreviewDocuments, Shown } from './documents';
import type { PreviewServer } from './server';

const COPY_COMMAND = 'udl.copyInstallCommand';
const SELECTOR = { scheme: SCHEME };

/** A type's name leads to that type wherever it is used; any other place leads to the item around it. */
function placeAt(
  { result: { places, text } }: Shown,
  offset: number,
  word: string | undefined,
): PreviewPlace | undefined {
  const holds = ({ start, end }: PreviewPlace['name']): boolean => start <= offset && offset <= end;
  return (
    places.find(place => holds(place.name)) ??
    places.find(
      ({ key, name }) => !key.includes('.') && text.slice(name.start, name.end) === word,
    ) ??
    places.filter(holds).sort((a, b) => a.end - a.start - (b.end - b.start))[0]
  );
}

function remedies(uri: vscode.Uri, { kind, install }: PreviewProblem): vscode.Command[] {
  if (kind === 'broken' || kind === 'refused' || kind === 'panicked') return [];
  const again = { title: 'Run the generator', command: 'udl.refreshPreview', arguments: [uri] };
  if (kind === 'untrusted')
    return [{ title: 'Manage workspace trust', command: 'workbench.trust.manage' }, again];
  return install === undefined
    ? [again]
    : [{ title: 'Copy the install command', command: COPY_COMMAND, arguments: [install] }, again];
}

export function registerNavigation(
  context: vscode.ExtensionContext,
  server: PreviewServer,
  documents: PreviewDocuments,
): void {
  const lensChanges = new vscode.EventEmitter<void>();
  context.subscriptions.push(
    lensChanges,
    documents.onDidChange(() => lensChanges.fire()),
    vscode.commands.registerCommand(COPY_COMMAND, (command: string) =>
      vscode.env.clipboard.writeText(command),
    ),

    vscode.languages.registerDefinitionProvider(SELECTOR, {
      async provideDefinition(document, position) {
        const shown = documents.shown(document.uri);
        const word = document.getWordRangeAtPosition(position, /\w+/);
        const place =
          shown && placeAt(shown, shown.offsetAt(position), word && document.getText(word));
        const link = place && (await server.source(addressOf(document.uri)!.uri, place.key));
        return link && [link];
      },
    }),

    vscode.languages.registerDocumentLinkProvider(SELECTOR, {
      provideDocumentLinks(document) {
        const shown = documents.shown(document.uri);
        const { label, location } = shown?.result.problem ?? {};
        const start = label === undefined ? -1 : shown!.result.text.indexOf(label);
        if (!shown || !label || !location || start < 0) return [];
        const { line, character } = location.range.start;
        const target = server.client.protocol2CodeConverter
          .asUri(location.uri)
          .with({ fragment: `L${line + 1},${character + 1}` });
        return [
          new vscode.DocumentLink(shown.rangeOf({ start, end: start + label.length }), target),
        ];
      },
    }),

    vscode.languages.registerCodeLensProvider(SELECTOR, {
      onDidChangeCodeLenses: lensChanges.event,
      provideCodeLenses({ uri }) {
        const problem = documents.shown(uri)?.result.problem;
        return (problem ? remedies(uri, problem) : []).map(
          command => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command),
        );
      },
    }),
  );
}
