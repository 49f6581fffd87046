/** Semantic colours: what a name is, which the TextMate grammar cannot know where the name is used. */
import type { Range } from '../../base/ranges';
import type { Model } from '../model/model';
import { categoryOf, type Category } from '../model/types';
import { hasAttribute, isDefinition, itemsOf } from '../syntax/queries';
import type { Item } from '../syntax/tree';
import type { Unit } from '../workspace';
import { meaningsIn, type Meaning } from './mentions';

/** All are standard in LSP, so that any editor has a colour for them; the modifiers `error` and `external` are our own. */
export const COLOUR_TYPES = [
  'namespace',
  'struct',
  'enum',
  'class',
  'interface',
  'type',
  'function',
  'method',
  'property',
  'parameter',
  'enumMember',
  'decorator',
] as const;
export const COLOUR_MODIFIERS = [
  'declaration',
  'defaultLibrary',
  'abstract',
  'async',
  'static',
  'error',
  'external',
] as const;

type Style = readonly [(typeof COLOUR_TYPES)[number], ...(typeof COLOUR_MODIFIERS)[number][]];

export interface Colour extends Range {
  readonly style: Style;
}

const TYPE_STYLES: Readonly<Record<Category, Style>> = {
  namespace: ['namespace'],
  record: ['struct'],
  enum: ['enum'],
  error: ['enum', 'error'],
  object: ['class'],
  trait: ['class', 'abstract'],
  'foreign-trait': ['class', 'abstract'],
  callback: ['interface'],
  custom: ['type'],
  outside: ['type', 'external'],
};

function styleOfItem(item: Item): Style {
  if (isDefinition(item)) return TYPE_STYLES[categoryOf(item)];
  if (item.kind === 'argument') return [item.parent.kind === 'variant' ? 'property' : 'parameter'];
  if (item.kind === 'field') return ['property'];
  if (item.kind === 'variant') return ['enumMember'];
  const style: Style = item.kind === 'constructor' ? ['method', 'static'] : [item.kind];
  return hasAttribute(item, 'Async') ? [...style, 'async'] : style;
}

function styleOf(meaning: Meaning, item: Item): Style | undefined {
  switch (meaning.kind) {
    case 'declaration':
      return [...styleOfItem(item), 'declaration'];
    case 'type':
      return meaning.definition && styleOfItem(meaning.definition);
    case 'variant':
      return ['enumMember'];
    case 'builtin':
      return ['type', 'defaultLibrary'];
    case 'attribute':
      return ['decorator'];
    default:
      return undefined;
  }
}

function coloursOfItem(model: Model, item: Item, base: number): Colour[] {
  return meaningsIn(model, item).flatMap(meaning => {
    const { piece, start, end } = meaning.span;
    const style = styleOf(meaning, item);
    return style && !/[\r\n]/.test(piece.text.slice(start, end))
      ? [{ start: base + start, end: base + end, style }]
      : [];
  });
}

/** In order, for the definitions that meet a range. None runs over a line's end. */
export function coloursOf({ model, tree }: Unit, range: Range): Colour[] {
  return tree.pieces.flatMap((piece, index) => {
    const base = tree.starts[index]!;
    if (base > range.end || base + piece.text.length < range.start) return [];
    return piece.definitions
      .flatMap(itemsOf)
      .flatMap(item => coloursOfItem(model, item, base))
      .sort((a, b) => a.start - b.start);
  });
}
