/** Suggestions after the `=` of a field or an argument: the literals that UniFFI takes for its type. */
import { EMPTY_MAP_DEFAULT_SINCE } from '../../../uniffi/attributes';
import { BUILTIN_TYPES } from '../../../uniffi/builtin-types';
import { hasVariants, typeOf, type Type } from '../../model/types';
import type { Definition, Span } from '../../syntax/tree';
import { itemsAt } from '../cursor';
import { describeItem } from '../hover/declaration';
import { explainKeyword } from '../hover/explanations';
import { originOf } from '../navigation/crates';
import { quoted, type Request, type Suggestion } from './suggestion';

const value = (label: string, detail: string): Suggestion => ({ label, kind: 'value', detail });

const word = ({ unit }: Request, label: 'true' | 'false' | 'null'): Suggestion => ({
  label,
  kind: 'value',
  documentation: () => explainKeyword(label, unit.project.version),
});

function variants(request: Request, definition: Definition): Suggestion[] {
  // 0.28 does not know that another crate's type is an enum.
  if (definition.type?.name.text === 'extern') return [];
  const { item } = originOf(request.unit, definition, request.neighbours);
  return (hasVariants(item) ? item.members : [])
    .filter(member => member.kind === 'variant' && member.name && member.arguments.length === 0)
    .map(member => ({
      ...quoted(request, member.name!.text),
      kind: 'variant',
      detail: item.name?.text,
      documentation: () => describeItem(member),
    }));
}

function literals(request: Request, type: Type): Suggestion[] {
  switch (type.kind) {
    case 'optional':
      return [word(request, 'null'), ...literals(request, type.inner)];
    case 'sequence':
      return [value('[]', 'empty')];
    case 'map':
      return request.unit.project.version >= EMPTY_MAP_DEFAULT_SINCE ? [value('{}', 'empty')] : [];
    case 'named':
      return variants(request, type.definition);
    case 'builtin':
      if (type.name === 'boolean') return [word(request, 'false'), word(request, 'true')];
      if (type.name === 'string') return [{ ...value('""', 'string'), snippet: '"$1"' }];
      if (type.name === 'f32' || type.name === 'f64') return [value('0.0', type.name)];
      return BUILTIN_TYPES.get(type.name)?.integer ? [value('0', type.name)] : [];
    default:
      return [];
  }
}

export function defaultSuggestions(request: Request, equals: Span): Suggestion[] {
  const { tree, model } = request.unit;
  const item = itemsAt(tree, tree.rangeOf(equals).start).at(-1);
  const takesDefault =
    item?.kind === 'field' || (item?.kind === 'argument' && item.parent.kind !== 'variant');
  const type = takesDefault ? typeOf(model, item) : undefined;
  return type ? literals(request, type) : [];
}
