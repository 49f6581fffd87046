/**
 * Completion requests. A large file has hundreds of types, so each item leaves out whatever the
 * client can do without: its range, and its documentation.
 */
import {
  CompletionTriggerKind,
  ErrorCodes,
  InsertTextFormat,
  ResponseError,
  type ClientCapabilities,
  type CompletionContext,
  type CompletionItem,
  type CompletionItemKind,
  type CompletionList,
  type Range as LspRange,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { COMPLETION_TRIGGERS, type SuggestionList, type UdlSuggestion } from '../../analysis';
import { appliesEdits, completionDocumentation } from '../capabilities';
import { configCompletions } from '../config-files';
import { editRefusal } from '../edit-gate';
import type { Positions } from '../positions';
import { isRevisionPath } from '../revision-paths';
import type { Query, Session } from '../session';
import { completionKind } from './kinds';

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

/** A completion can edit only its own document, so a command makes the edits in the Rust. */
const FINISH_COMPLETION = 'udl.server.finishCompletion';
const RUST_EDITS_TITLE = 'Add what the declaration needs to the Rust';

/** What the client can do with a completion item. */
interface ClientSupport {
  readonly snippets: boolean;
  readonly labelDetails: boolean;
  readonly insertAndReplace: boolean;
  /** It takes one range for the whole list. */
  readonly sharedRange: boolean;
  /** It asks for an item's documentation when the user looks at it. */
  readonly lazyDocumentation: boolean;
  readonly kinds?: readonly CompletionItemKind[];
}

type EditRange = LspRange | { readonly insert: LspRange; readonly replace: LspRange };

function supportOf(client: ClientCapabilities): ClientSupport {
  const completion = client.textDocument?.completion;
  const item = completion?.completionItem;
  return {
    snippets: item?.snippetSupport ?? false,
    labelDetails: item?.labelDetailsSupport ?? false,
    insertAndReplace: item?.insertReplaceSupport ?? false,
    sharedRange: completion?.completionList?.itemDefaults?.includes('editRange') ?? false,
    lazyDocumentation: item?.resolveSupport?.properties?.includes('documentation') ?? false,
    kinds: completion?.completionItemKind?.valueSet,
  };
}

/** Puts one list of suggestions in the form that the client understands. */
class ListEncoder {
  private readonly editRange: EditRange;

  constructor(
    private readonly session: Session,
    private readonly support: ClientSupport,
    private readonly positions: Positions,
    private readonly list: SuggestionList,
  ) {
    const insert = positions.rangeOf(list.insert);
    const replace = positions.rangeOf(list.replace);
    this.editRange = support.insertAndReplace ? { insert, replace } : insert;
  }

  encode(): CompletionList {
    const { editRange, list, support } = this;
    return {
      isIncomplete: list.isIncomplete,
      itemDefaults: support.sharedRange ? { editRange } : undefined,
      items: list.suggestions.map((suggestion, index) => this.encodeItem(suggestion, index)),
    };
  }

  private encodeItem(suggestion: UdlSuggestion, index: number): CompletionItem {
    const { session, support, list } = this;
    const { label, kind, filterText, documentation, reopensList } = suggestion;
    const digitCount = String(list.suggestions.length).length;
    const item: CompletionItem = {
      label,
      kind: completionKind(kind, support.kinds),
      sortText: String(index).padStart(digitCount, '0'),
      filterText,
    };
    this.addDetail(item, suggestion);
    this.addText(item, suggestion);
    this.addAdditionalEdits(item, suggestion);
    if (support.lazyDocumentation) item.data = [list.id, index];
    if (documentation !== undefined) {
      item.documentation = completionDocumentation(session.client, documentation);
    }
    if (reopensList && session.options.vscode === true) item.command = SUGGEST_AGAIN;
    if (suggestion.hasRustEdits && appliesEdits(session.client)) {
      item.command = {
        title: RUST_EDITS_TITLE,
        command: FINISH_COMPLETION,
        arguments: [list.id, index],
      };
    }
    return item;
  }

  private addDetail(item: CompletionItem, { detail }: UdlSuggestion): void {
    if (detail === undefined) return;
    if (this.support.labelDetails) item.labelDetails = { description: detail };
    else item.detail = detail;
  }

  private addText(item: CompletionItem, suggestion: UdlSuggestion): void {
    const { editRange, list, support } = this;
    const snippet = support.snippets ? suggestion.snippet : undefined;
    if (snippet !== undefined) item.insertTextFormat = InsertTextFormat.Snippet;
    const text = snippet ?? suggestion.text ?? suggestion.label;
    const newText = text.replaceAll('\n', list.lineEnding);
    if (!support.sharedRange) {
      const ranges = 'insert' in editRange ? editRange : { range: editRange };
      item.textEdit = { newText, ...ranges };
    } else if (newText !== suggestion.label) {
      item.textEditText = newText;
    }
  }

  private addAdditionalEdits(item: CompletionItem, { additionalEdits }: UdlSuggestion): void {
    if (!additionalEdits) return;
    item.additionalTextEdits = additionalEdits.map(edit => ({
      range: this.positions.rangeOf(edit),
      newText: edit.text,
    }));
  }
}

async function udlCompletions(
  session: Session,
  { path, range }: Query,
  context: CompletionContext | undefined,
): Promise<CompletionList> {
  const support = supportOf(session.client);
  const isTriggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
  const list = await session.analysis.editing.suggest(path, range.start, {
    trigger: isTriggered ? context.triggerCharacter : undefined,
    includeDocumentation: !support.lazyDocumentation,
  });
  const positions = session.documents.positions(path);
  return new ListEncoder(session, support, positions, list).encode();
}

/** An item's `data`: the id of its list, and its index there. */
const isItemAddress = (data: unknown): data is [number, number] =>
  Array.isArray(data) && typeof data[0] === 'number' && typeof data[1] === 'number';

function withDocumentation({ analysis, client }: Session, item: CompletionItem): CompletionItem {
  if (!isItemAddress(item.data)) return item;
  const [listId, index] = item.data;
  const markdown = analysis.editing.documentationOfSuggestion(listId, index);
  if (markdown === undefined) return item;
  return { ...item, documentation: completionDocumentation(client, markdown) };
}

/** Where the edits cannot be made, the findings on the new declaration say what is missing. */
async function finishCompletion(session: Session, address: readonly unknown[]): Promise<void> {
  if (!isItemAddress(address)) {
    const message = `${FINISH_COMPLETION} takes the arguments that came with the completion.`;
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }
  const edits = await session.analysis.editing.rustEditsOfSuggestion(address[0], address[1]);
  if (edits.length === 0) return;
  const edit = session.workspaceEdit(edits);
  const refusal = await editRefusal(
    session,
    edits.map(({ path }) => path),
  );
  if (refusal === undefined)
    await session.connection.workspace.applyEdit({ label: RUST_EDITS_TITLE, edit });
}

export function registerCompletion(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  connection.onCompletion(
    session.handle(async (query, { context }) => {
      if (isRevisionPath(query.path)) return null;
      if (!documents.isUdl(query.path)) return configCompletions(session, query);
      return query.isUdl ? udlCompletions(session, query, context) : null;
    }),
  );
  session.commands.set(FINISH_COMPLETION, address => finishCompletion(session, address));
  connection.onCompletionResolve(item => withDocumentation(session, item));
  return {
    completionProvider: { triggerCharacters: [...COMPLETION_TRIGGERS], resolveProvider: true },
  };
}
