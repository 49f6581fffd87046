/** Suggestions at the start of a member or an argument, by the kind of body. */
import type { Keyword } from '../../keywords';
import { categoryOf, hasVariants, type Category } from '../../model/types';
import { nameOf } from '../../syntax/queries';
import type { Definition } from '../../syntax/tree';
import { explainKeyword } from '../hover/explanations';
import { attributesBefore, hasRoom, withoutAttributes } from './site';
import type { Request, Suggestion } from './suggestion';
import { typeSuggestions, type TypeRole } from './types';

const keyword = ({ unit }: Request, word: Keyword): Suggestion => ({
  label: word,
  kind: 'keyword',
  documentation: () => explainKeyword(word, unit.project.version),
});

const template = (label: string, snippet: string): Suggestion => ({
  label,
  kind: 'snippet',
  text: snippet.replace(/\$\{\d:(\w+)\}|\$\d/g, '$1'),
  snippet,
  unlikely: true,
});

const CALLABLE = '${1:void} ${2:name}($3);';
const TEMPLATES: Partial<Record<Category, Suggestion>> = {
  namespace: template('function', CALLABLE),
  record: template('field', '${1:string} ${2:name};'),
};

/** Which way a value travels that is an argument, or else a result or a field, of a member of this body. */
export function roleIn(body: Definition, isArgument: boolean): TypeRole {
  const category = categoryOf(body);
  if (category === 'callback') return isArgument ? 'outward' : 'inward';
  return isArgument && ['namespace', 'object', 'trait'].includes(category) ? 'inward' : 'outward';
}

function constructors(
  request: Request,
  body: Definition,
  attributes: readonly string[],
): Suggestion[] {
  if (categoryOf(body) !== 'object' || attributes.includes('Self')) return [];
  const plain = {
    ...keyword(request, 'constructor'),
    snippet: hasRoom(request) ? 'constructor($1);' : undefined,
  };
  const hasPrimary = body.members.some(
    member =>
      member.kind === 'constructor' &&
      nameOf(member) === 'new' &&
      member.modifiers.at(-1) !== request.typed,
  );
  if (attributes.length > 0 || !hasRoom(request)) return [plain];
  const named = {
    ...plain,
    ...template('[Name] constructor', '[Name=${1:name}]\nconstructor($2);'),
    filter: 'constructor named',
  };
  return hasPrimary ? [named] : [plain, named];
}

export function memberSuggestions(request: Request, body: Definition): Suggestion[] {
  const attributes = attributesBefore(request.level.parts);
  const written = withoutAttributes(request.level.parts).filter(
    part => body.kind !== 'dictionary' || part.text !== 'required',
  );
  if (written.length > 0) return [];
  // A variant starts with a new name, which a list of suggestions must not take over.
  if (hasVariants(body))
    return hasRoom(request) && !request.typed
      ? [template('variant', body.kind === 'enum' ? '"${1:Variant}",' : '${1:Variant}($2);')]
      : [];
  if (attributes.includes('Name')) return constructors(request, body, attributes);
  const templates = hasRoom(request)
    ? [TEMPLATES[categoryOf(body)] ?? template('method', CALLABLE)]
    : [];
  const callables =
    body.kind === 'dictionary'
      ? []
      : [keyword(request, 'void'), ...constructors(request, body, attributes)];
  return [...callables, ...typeSuggestions(request, roleIn(body, false)), ...templates];
}

export function argumentSuggestions(request: Request, body: Definition): Suggestion[] {
  const written = withoutAttributes(request.level.parts)
    .map(part => part.text)
    .join(' ');
  if (
    body.kind === 'enum' ||
    body.kind === 'dictionary' ||
    (written !== '' && written !== 'optional')
  )
    return [];
  const optional = written === '' && !hasVariants(body) ? [keyword(request, 'optional')] : [];
  return [...typeSuggestions(request, roleIn(body, true)), ...optional];
}
