/** Completion, hover and navigation in uniffi.toml. All else about TOML is left to the user's own extension. */
import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { baseName } from '../base/paths';
import { describeItem } from '../udl/editing/hover/declaration';
import { completeConfig, type ConfigCompletion } from '../uniffi-toml/editing/completion';
import { itemNamedAt, keyHover, type ConfigFile } from '../uniffi-toml/editing/describe';
import { completionDocumentation } from './capabilities';
import type { Query, Session } from './session';

async function configFileOf(
  { analysis: { workspace } }: Session,
  { path }: Query,
): Promise<ConfigFile | undefined> {
  if (baseName(path) !== 'uniffi.toml') return undefined;
  const { crate, config, version } = await workspace.project(path);
  const text = await workspace.sources.readText(path);
  const units =
    crate && config?.path === path
      ? await workspace.interfaces(await workspace.udlFilesOf(crate))
      : [];
  return text === undefined ? undefined : { text, version, units };
}

const KINDS: Readonly<Record<ConfigCompletion['kind'], CompletionItemKind>> = {
  section: CompletionItemKind.Module,
  key: CompletionItemKind.Property,
  name: CompletionItemKind.Reference,
  value: CompletionItemKind.Value,
};

export async function configCompletions(session: Session, query: Query): Promise<CompletionItem[]> {
  const file = await configFileOf(session, query);
  if (!file) return [];
  const can = session.client.textDocument?.completion?.completionItem;
  const positions = session.documents.positions(query.path);
  return completeConfig(file, query.range.start).map(
    ({ label, kind, range, text, afterCursor = '', detail, documentation }) => {
      // Keys and names hold only letters, digits, `_` and `-`, so nothing in them needs escaping for a snippet.
      const isSnippet = afterCursor !== '' && can?.snippetSupport === true;
      return {
        label,
        kind: KINDS[kind],
        detail,
        documentation: documentation && completionDocumentation(session.client, documentation),
        textEdit: {
          range: positions.rangeOf(range),
          newText: text + (isSnippet ? '$0' : '') + afterCursor,
        },
        insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
      };
    },
  );
}

export function registerConfigFiles(session: Session): ServerCapabilities {
  const { documents } = session;
  // By pattern, since the language id `toml` exists only where a TOML extension is installed.
  session.registerFor([{ pattern: '**/uniffi.toml' }], {
    completion: { triggerCharacters: ['.', '[', '"'] },
    hover: {},
    definition: {},
    codeAction: {},
  });

  session.hovers.push(async query => {
    const file = await configFileOf(session, query);
    if (!file) return undefined;
    const named = itemNamedAt(file, query.range.start);
    return named
      ? { markdown: describeItem(named.item), range: named.range }
      : keyHover(file, query.range.start);
  });

  session.definitions.push(async query => {
    const file = await configFileOf(session, query);
    const named = file && itemNamedAt(file, query.range.start);
    if (!named) return undefined;
    const { uri, range } = documents.locationOf(named.declaration);
    const originSelectionRange = documents.positions(query.path).rangeOf(named.range);
    return [
      {
        originSelectionRange,
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: documents.locationOf(named.name).range,
      },
    ];
  });
  return {};
}
