/** Suggestions outside any body: keywords, whole definitions, and what follows `typedef`. */
import { TYPEDEF_EXTERN_UNTIL, TYPEDEF_KINDS, TYPEDEF_KINDS_SINCE } from '../../../uniffi/typedefs';
import type { Version } from '../../../uniffi/versions';
import type { DefinitionKind } from '../../syntax/tree';
import { OUTSIDE_KIND_SUMMARIES } from '../hover/explanations';
import { keywordTakesAttributes } from './attributes';
import { hasRoomForSnippet, leadingAttributeNames, wordsAfterAttributes } from './context';
import { definitionSnippet, templateSuggestions } from './definition-snippets';
import { importableNames, undeclaredNames } from './names';
import { keywordSuggestion, type CompletionRequest, type Suggestion } from './suggestion';
import { typeSuggestions } from './types';
import { undeclaredAfterKeyword, undeclaredDefinitions } from './undeclared';

const DEFINITION_KEYWORDS: readonly DefinitionKind[] = [
  'namespace',
  'dictionary',
  'enum',
  'interface',
  'callback',
  'typedef',
];

/** The word being typed may itself have been parsed as a namespace. */
const hasOtherNamespace = ({ unit, typed }: CompletionRequest): boolean =>
  unit.model.namespaces.some(namespace => namespace.keyword !== typed);

function definitionStartSuggestions(
  request: CompletionRequest,
  attributes: readonly string[],
): Suggestion[] {
  const { unit } = request;
  const { version } = unit.project;
  const hasRoom = hasRoomForSnippet(request);
  const keywords = DEFINITION_KEYWORDS.filter(keyword => {
    if (keyword === 'namespace' && hasOtherNamespace(request)) return false;
    return keywordTakesAttributes(keyword, attributes, version);
  });
  const suggestions = keywords.map(keyword => ({
    ...keywordSuggestion(request, keyword),
    label: keyword === 'callback' ? 'callback interface' : keyword,
    snippet: hasRoom ? definitionSnippet(unit, keyword, attributes) : undefined,
    reopensList: hasRoom && keyword === 'typedef',
  }));
  const templates = hasRoom && attributes.length === 0 ? templateSuggestions(version) : [];
  return [...suggestions, ...undeclaredDefinitions(request), ...templates];
}

/** While both forms of typedef exist, one with an attribute must be `extern`. */
function needsExtern(attributes: readonly string[], version: Version): boolean {
  if (version >= TYPEDEF_EXTERN_UNTIL) return false;
  return attributes.length > 0 || version < TYPEDEF_KINDS_SINCE;
}

function afterTypedefSuggestions(
  request: CompletionRequest,
  attributes: readonly string[],
): Suggestion[] {
  if (attributes.includes('Custom')) return typeSuggestions(request, 'custom');
  if (needsExtern(attributes, request.unit.project.version)) {
    return [keywordSuggestion(request, 'extern')];
  }
  const kinds = [...TYPEDEF_KINDS.values()];
  return [...TYPEDEF_KINDS].map(([word, kind], index) => ({
    label: word,
    kind: 'keyword',
    // The first word for each kind is the usual one.
    isUnlikely: kinds.indexOf(kind) !== index,
    documentation: () => OUTSIDE_KIND_SUMMARIES[kind],
  }));
}

function afterKeywordSuggestions(request: CompletionRequest, keyword: string): Suggestion[] {
  const fromRust = undeclaredAfterKeyword(request, keyword);
  const isFromRust = (name: string): boolean => fromRust.some(({ label }) => label === name);
  return [...fromRust, ...undeclaredNames(request).filter(({ label }) => !isFromRust(label))];
}

export function topLevelSuggestions(request: CompletionRequest): Suggestion[] {
  const attributes = leadingAttributeNames(request.level);
  const written = wordsAfterAttributes(request.level);
  if (written.length === 0) return definitionStartSuggestions(request, attributes);
  const isAtTypedefName = written[0] === 'typedef' && written.length === 2;
  if (isAtTypedefName) return importableNames(request) ?? undeclaredNames(request);
  switch (written.join(' ')) {
    case 'callback':
      return [{ ...keywordSuggestion(request, 'callback'), label: 'interface' }];
    case 'typedef':
      return afterTypedefSuggestions(request, attributes);
    case 'dictionary':
    case 'enum':
    case 'interface':
    case 'callback interface':
      return afterKeywordSuggestions(request, written.join(' '));
    default:
      return [];
  }
}
