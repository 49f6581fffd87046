/** The protocol's icons for what UDL declares. */
import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';
import type { SuggestionKind, SymbolRole } from '../../analysis';

const SYMBOL_KINDS: Readonly<Record<SymbolRole, SymbolKind>> = {
  namespace: SymbolKind.Namespace,
  record: SymbolKind.Struct,
  enum: SymbolKind.Enum,
  error: SymbolKind.Enum,
  object: SymbolKind.Class,
  trait: SymbolKind.Interface,
  'foreign-trait': SymbolKind.Interface,
  callback: SymbolKind.Interface,
  custom: SymbolKind.TypeParameter,
  outside: SymbolKind.TypeParameter,
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  variant: SymbolKind.EnumMember,
};

const COMPLETION_KINDS: Readonly<Record<SuggestionKind, CompletionItemKind>> = {
  namespace: CompletionItemKind.Module,
  record: CompletionItemKind.Struct,
  enum: CompletionItemKind.Enum,
  error: CompletionItemKind.Enum,
  object: CompletionItemKind.Class,
  trait: CompletionItemKind.Interface,
  'foreign-trait': CompletionItemKind.Interface,
  callback: CompletionItemKind.Interface,
  custom: CompletionItemKind.Reference,
  outside: CompletionItemKind.Reference,
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  constructor: CompletionItemKind.Constructor,
  field: CompletionItemKind.Field,
  variant: CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
  builtin: CompletionItemKind.TypeParameter,
  snippet: CompletionItemKind.Snippet,
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
  crate: CompletionItemKind.Module,
  name: CompletionItemKind.Reference,
};

/** A client that lists no kinds knows only those of the protocol's first version, up to these. */
const LAST_ORIGINAL_SYMBOL_KIND = SymbolKind.Array;
const LAST_ORIGINAL_COMPLETION_KIND = CompletionItemKind.Reference;

export function symbolKind(role: SymbolRole, clientKinds?: readonly SymbolKind[]): SymbolKind {
  const kind = SYMBOL_KINDS[role];
  if (clientKinds || kind <= LAST_ORIGINAL_SYMBOL_KIND) return kind;
  return role === 'variant' ? SymbolKind.Constant : SymbolKind.Class;
}

export function completionKind(
  suggestionKind: SuggestionKind,
  clientKinds?: readonly CompletionItemKind[],
): CompletionItemKind {
  const kind = COMPLETION_KINDS[suggestionKind];
  if (clientKinds || kind <= LAST_ORIGINAL_COMPLETION_KIND) return kind;
  return suggestionKind === 'variant' ? CompletionItemKind.Value : CompletionItemKind.Class;
}
