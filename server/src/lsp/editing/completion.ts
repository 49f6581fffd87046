import {
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { complete, TRIGGERS, type Completion } from '../../udl/editing/completion/complete';
import type { Suggestion } from '../../udl/editing/completion/suggestion';
import { locateEdits } from '../../udl/model/edits';
import type { Unit } from '../../udl/workspace';
import { completionDocumentation } from '../capabilities';
import { configCompletions } from '../config-files';
import { isRevisionPath } from '../revision-paths';
import type { Session } from '../session';
import { completionKind } from './kinds';
import type { Surroundings } from './surroundings';

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

function documentationOf(
  { client }: Session,
  suggestion: Suggestion,
): CompletionItem['documentation'] {
  const markdown = suggestion.documentation?.();
  return markdown === undefined ? undefined : completionDocumentation(client, markdown);
}

/** A large file has hundreds of types, so whatever the client can do without is left out: shared ranges, and documentation. */
function toList(
  session: Session,
  unit: Unit,
  { suggestions, insert, replace }: Completion,
  serial: number,
): CompletionList {
  const {
    completionItem: can = {},
    completionItemKind,
    completionList,
  } = session.client.textDocument?.completion ?? {};
  const positions = session.documents.positions(unit.path);
  const range = positions.rangeOf(insert);
  const ranges = can.insertReplaceSupport
    ? { insert: range, replace: positions.rangeOf(replace) }
    : undefined;
  const sharesRange = completionList?.itemDefaults?.includes('editRange');
  const resolves = can.resolveSupport?.properties?.includes('documentation');
  const { lineEnding } = unit.tree;

  const items = suggestions.map((suggestion, index): CompletionItem => {
    const { label, detail, alsoEdit } = suggestion;
    const snippet = can.snippetSupport ? suggestion.snippet : undefined;
    const newText = (snippet ?? suggestion.text ?? label).replaceAll('\n', lineEnding);
    return {
      label,
      kind: completionKind(suggestion.kind, completionItemKind?.valueSet),
      ...(can.labelDetailsSupport
        ? { labelDetails: detail === undefined ? undefined : { description: detail } }
        : { detail }),
      ...(sharesRange
        ? { textEditText: newText === label ? undefined : newText }
        : { textEdit: { newText, ...(ranges ?? { range }) } }),
      ...(resolves
        ? { data: [serial, index] }
        : { documentation: documentationOf(session, suggestion) }),
      sortText: String(index).padStart(String(suggestions.length).length, '0'),
      filterText: suggestion.filter,
      insertTextFormat: snippet === undefined ? undefined : InsertTextFormat.Snippet,
      additionalTextEdits:
        alsoEdit &&
        locateEdits(unit.model, [alsoEdit]).map(edit => ({
          range: positions.rangeOf(edit),
          newText: edit.text,
        })),
      command: suggestion.leadsOn && session.options.vscode === true ? SUGGEST_AGAIN : undefined,
    };
  });
  return {
    isIncomplete: false,
    itemDefaults: sharesRange ? { editRange: ranges ?? range } : undefined,
    items,
  };
}

export function registerCompletion(
  session: Session,
  surroundings: Surroundings,
): ServerCapabilities {
  let latest = { serial: 0, suggestions: [] as readonly Suggestion[] };

  session.connection.onCompletion(
    session.handle(async (query, { context }) => {
      if (isRevisionPath(query.path)) return null;
      if (!query.unit) return configCompletions(session, query);
      if (query.unit.source.fault) return null;
      const { unit, neighbours } = await surroundings.of(query.path);
      const trigger =
        context?.triggerKind === CompletionTriggerKind.TriggerCharacter
          ? context.triggerCharacter
          : undefined;
      const completion = complete(unit, query.range.start, neighbours, trigger);
      latest = { serial: latest.serial + 1, suggestions: completion.suggestions };
      return toList(session, unit, completion, latest.serial);
    }),
  );

  session.connection.onCompletionResolve(item => {
    const [serial, index] = Array.isArray(item.data) ? (item.data as number[]) : [];
    const suggestion = serial === latest.serial ? latest.suggestions[index!] : undefined;
    return suggestion ? { ...item, documentation: documentationOf(session, suggestion) } : item;
  });

  return {
    completionProvider: { triggerCharacters: Object.keys(TRIGGERS), resolveProvider: true },
  };
}
