/** Suggestions after the `=` of a field or an argument: the literals that suit its type. */
import { BUILTIN_TYPES } from '../../../uniffi/builtin-types';
import { EMPTY_MAP_DEFAULT_SINCE } from '../../../uniffi/udl-changes';
import type { Keyword } from '../../keywords';
import { hasVariants } from '../../model/categories';
import { typeOf, type Type } from '../../model/types';
import type { Definition, Item, Span } from '../../syntax/tree';
import { itemsAt } from '../cursor';
import { describeItem } from '../hover/declaration';
import { resolveImport } from '../navigation/crates';
import { hasName } from '../nodes';
import { keywordSuggestion, quoted, type CompletionRequest, type Suggestion } from './suggestion';

const literal = (label: string, detail: string): Suggestion => ({ label, kind: 'value', detail });

const keywordLiteral = (request: CompletionRequest, keyword: Keyword): Suggestion => ({
  ...keywordSuggestion(request, keyword),
  kind: 'value',
});

function variantLiterals(request: CompletionRequest, definition: Definition): Suggestion[] {
  // UniFFI does not know that a `typedef extern` is an enum.
  if (definition.type?.name.text === 'extern') return [];
  const enumeration = resolveImport(request.unit, definition, request.neighbours).item;
  if (!hasVariants(enumeration)) return [];
  return enumeration.members
    .filter(member => member.kind === 'variant' && member.arguments.length === 0)
    .filter(hasName)
    .map(variant => ({
      ...quoted(request, variant.name.text),
      kind: 'variant',
      detail: enumeration.name?.text,
      documentation: () => describeItem(variant),
    }));
}

function builtinLiterals(request: CompletionRequest, typeName: string): Suggestion[] {
  switch (typeName) {
    case 'boolean':
      return [keywordLiteral(request, 'false'), keywordLiteral(request, 'true')];
    case 'string':
      return [{ ...literal('""', typeName), snippet: '"$1"' }];
    case 'f32':
    case 'f64':
      return [literal('0.0', typeName)];
    default:
      return BUILTIN_TYPES.get(typeName)?.integer ? [literal('0', typeName)] : [];
  }
}

function literalsOf(request: CompletionRequest, type: Type): Suggestion[] {
  const { version } = request.unit.project;
  switch (type.kind) {
    case 'optional':
      return [keywordLiteral(request, 'null'), ...literalsOf(request, type.inner)];
    case 'sequence':
      return [literal('[]', 'empty')];
    case 'map':
      return version >= EMPTY_MAP_DEFAULT_SINCE ? [literal('{}', 'empty')] : [];
    case 'named':
      return variantLiterals(request, type.definition);
    case 'builtin':
      return builtinLiterals(request, type.name);
    default:
      return [];
  }
}

function takesDefault(item: Item): boolean {
  if (item.kind === 'argument') return item.parent.kind !== 'variant';
  return item.kind === 'field';
}

export function defaultSuggestions(request: CompletionRequest, equalsSign: Span): Suggestion[] {
  const { tree, model } = request.unit;
  const item = itemsAt(tree, tree.rangeOf(equalsSign).start).at(-1);
  if (!item || !takesDefault(item)) return [];
  const type = typeOf(model, item);
  return type ? literalsOf(request, type) : [];
}
