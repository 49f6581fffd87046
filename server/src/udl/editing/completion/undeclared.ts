/** Suggestions for what the crate's Rust has and the UDL lacks. Each writes a whole declaration. */

import { replace } from '../../syntax/edits';
import { before, indentOf } from '../../syntax/spans';
import type { Definition } from '../../syntax/tree';
import { hasRoomForSnippet } from './context';
import {
  escapeSnippet,
  type CompletionRequest,
  type Suggestion,
  type UndeclaredItem,
  type WantedType,
} from './suggestion';

const typedLetters = ({ typed }: CompletionRequest): string => typed?.text ?? '';

function suggestionFor(item: UndeclaredItem): Suggestion {
  const { name, kind, detail, documentation, text, edit, rustEdits } = item;
  return { label: name, kind, detail, documentation, text, additionalEdit: edit, rustEdits };
}

/** An editor indents the further lines of a snippet, and takes plain text as it is. */
function atCursorIndent(suggestion: Suggestion, request: CompletionRequest): Suggestion {
  const { text = '' } = suggestion;
  const indent = indentOf(request.typed ?? request.cursor) ?? '';
  return {
    ...suggestion,
    text: text.replace(/\n(?=.)/g, `\n${indent}`),
    snippet: escapeSnippet(text),
  };
}

/** Where a type is named. Its definition goes near the one that is being written. */
export function undeclaredTypes(request: CompletionRequest, wanted: WantedType): Suggestion[] {
  const { undeclared, body } = request;
  if (!undeclared || !body || request.typed?.kind === 'string') return [];
  const items = undeclared.types(wanted, typedLetters(request), body);
  return items.map(item => ({ ...suggestionFor(item), isUnlikely: true }));
}

/** At the start of a line in a body. */
export function undeclaredMembers(request: CompletionRequest, body: Definition): Suggestion[] {
  const { undeclared, level } = request;
  if (!undeclared || level.parts.length > 0 || !hasRoomForSnippet(request)) return [];
  return undeclared.members(body, typedLetters(request)).map(item => {
    const suggestion = atCursorIndent(suggestionFor(item), request);
    const isConstructor = item.kind === 'constructor';
    return isConstructor ? { ...suggestion, filterText: `${item.name} constructor` } : suggestion;
  });
}

/** At the start of a definition. */
export function undeclaredDefinitions(request: CompletionRequest): Suggestion[] {
  const { undeclared, level } = request;
  if (!undeclared || level.parts.length > 0 || !hasRoomForSnippet(request)) return [];
  const items = undeclared.types('any', typedLetters(request));
  return items.map(item => atCursorIndent(suggestionFor(item), request));
}

/** After a keyword such as `dictionary`. The docs and attributes go before the keyword. */
export function undeclaredAfterKeyword(request: CompletionRequest, keyword: string): Suggestion[] {
  const { undeclared, level } = request;
  const [first] = level.parts;
  if (!undeclared || first?.kind !== 'word' || !hasRoomForSnippet(request)) return [];
  return undeclared.types('any', typedLetters(request)).flatMap(item => {
    const { parts } = item;
    if (parts?.keyword !== keyword) return [];
    const edit = parts.preamble === '' ? undefined : replace(before(first), parts.preamble);
    return [atCursorIndent(suggestionFor({ ...item, text: parts.fromName, edit }), request)];
  });
}
