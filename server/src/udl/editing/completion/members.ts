/** Suggestions at the start of a member or an argument, by the kind of body. */
import { categoryOf, hasVariants } from '../../model/categories';
import { nameOf } from '../../syntax/queries';
import type { Definition, Member } from '../../syntax/tree';
import { hasRoomForSnippet, leadingAttributeNames, wordsAfterAttributes } from './context';
import {
  keywordSuggestion,
  withoutPlaceholders,
  type CompletionRequest,
  type Suggestion,
} from './suggestion';
import { roleOfArguments, roleOfResultsAndFields, typeSuggestions } from './types';
import { undeclaredMembers } from './undeclared';

const CALLABLE_SNIPPET = '${1:void} ${2:name}($3);';

const template = (label: string, snippet: string): Suggestion => ({
  label,
  kind: 'snippet',
  text: withoutPlaceholders(snippet),
  snippet,
  isUnlikely: true,
});

function memberTemplate(body: Definition): Suggestion {
  if (body.kind === 'enum') return template('variant', '"${1:Variant}",');
  if (hasVariants(body)) return template('variant', '${1:Variant}($2);');
  if (body.kind === 'dictionary') return template('field', '${1:string} ${2:name};');
  return template(body.kind === 'namespace' ? 'function' : 'method', CALLABLE_SNIPPET);
}

/** The word being typed may itself have been parsed as a constructor. */
function hasOtherPrimaryConstructor({ typed }: CompletionRequest, body: Definition): boolean {
  const isPrimary = (member: Member): boolean =>
    member.kind === 'constructor' && nameOf(member) === 'new';
  return body.members.some(member => isPrimary(member) && member.modifiers.at(-1) !== typed);
}

function constructorSuggestions(
  request: CompletionRequest,
  body: Definition,
  attributes: readonly string[],
): Suggestion[] {
  if (categoryOf(body) !== 'object' || attributes.includes('Self')) return [];
  const keyword = keywordSuggestion(request, 'constructor');
  if (!hasRoomForSnippet(request)) return [keyword];
  const plain = { ...keyword, snippet: 'constructor($1);' };
  if (attributes.length > 0) return [plain];
  const named = {
    ...template('[Name] constructor', '[Name=${1:name}]\nconstructor($2);'),
    filterText: 'constructor named',
    documentation: keyword.documentation,
  };
  return hasOtherPrimaryConstructor(request, body) ? [named] : [plain, named];
}

export function memberSuggestions(request: CompletionRequest, body: Definition): Suggestion[] {
  const isField = body.kind === 'dictionary';
  const mayPrecedeType = (word: string): boolean => isField && word === 'required';
  if (!wordsAfterAttributes(request.level).every(mayPrecedeType)) return [];

  const templates = hasRoomForSnippet(request) ? [memberTemplate(body)] : [];
  const undeclared = undeclaredMembers(request, body);
  // A variant starts with a new name, which a list of suggestions must not take over.
  if (hasVariants(body)) return request.typed ? undeclared : [...undeclared, ...templates];

  const attributes = leadingAttributeNames(request.level);
  const constructors = constructorSuggestions(request, body, attributes);
  if (attributes.includes('Name')) return constructors;
  const keywords = isField ? [] : [keywordSuggestion(request, 'void'), ...constructors];
  const types = typeSuggestions(request, roleOfResultsAndFields(body));
  return [...undeclared, ...keywords, ...types, ...templates];
}

export function argumentSuggestions(request: CompletionRequest, body: Definition): Suggestion[] {
  if (body.kind === 'enum' || body.kind === 'dictionary') return [];
  const written = wordsAfterAttributes(request.level).join(' ');
  if (written !== '' && written !== 'optional') return [];
  const types = typeSuggestions(request, roleOfArguments(body));
  const mayBeOptional = written === '' && !hasVariants(body);
  return mayBeOptional ? [...types, keywordSuggestion(request, 'optional')] : types;
}
