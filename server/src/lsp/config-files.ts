/**
 * Completion, hover and navigation in uniffi.toml, and quick fixes in Cargo.toml. The rest is left
 * to a TOML extension.
 */
import {
  CodeActionKind,
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type LocationLink,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { ConfigCompletion } from '../analysis';
import { completionDocumentation } from './capabilities';
import type { Query, Session } from './session';

const COMPLETION_KINDS: Readonly<Record<ConfigCompletion['kind'], CompletionItemKind>> = {
  section: CompletionItemKind.Module,
  key: CompletionItemKind.Property,
  name: CompletionItemKind.Reference,
  value: CompletionItemKind.Value,
};

function completionItem(
  { client, documents }: Session,
  path: string,
  completion: ConfigCompletion,
): CompletionItem {
  const { label, kind, range, text, afterCursor = '', detail, documentation } = completion;
  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
  // Keys and names hold only letters, digits, `_` and `-`, so a snippet needs no escapes.
  const isSnippet = takesSnippets && afterCursor !== '';
  const cursor = isSnippet ? '$0' : '';
  return {
    label,
    kind: COMPLETION_KINDS[kind],
    detail,
    documentation: documentation && completionDocumentation(client, documentation),
    textEdit: {
      range: documents.positions(path).rangeOf(range),
      newText: text + cursor + afterCursor,
    },
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
  };
}

export async function configCompletions(session: Session, query: Query): Promise<CompletionItem[]> {
  const { path, range } = query;
  const completions = await session.analysis.configFiles.completions(path, range.start);
  return completions.map(completion => completionItem(session, path, completion));
}

async function definitionLinks(
  { analysis, documents }: Session,
  { path, range }: Query,
): Promise<LocationLink[] | undefined> {
  const definition = await analysis.configFiles.definition(path, range.start);
  if (!definition) return undefined;
  const declaration = documents.locationOf(definition.declaration);
  const link = {
    originSelectionRange: documents.positions(path).rangeOf(definition.range),
    targetUri: declaration.uri,
    targetRange: declaration.range,
    targetSelectionRange: documents.locationOf(definition.head).range,
  };
  return [link];
}

export function registerConfigFiles(session: Session): ServerCapabilities {
  // By pattern, since the language id `toml` exists only where a TOML extension is installed.
  session.registerFor([{ pattern: '**/uniffi.toml' }], {
    completion: { triggerCharacters: ['.', '[', '"'] },
    hover: {},
    definition: {},
    codeAction: {},
  });
  session.registerFor([{ pattern: '**/Cargo.toml' }], {
    codeAction: { codeActionKinds: [CodeActionKind.QuickFix] },
  });
  session.hovers.push(({ path, range }) => session.analysis.configFiles.hover(path, range.start));
  session.definitions.push(query => definitionLinks(session, query));
  return {};
}
