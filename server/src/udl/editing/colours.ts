/** Semantic colours: the kind of a name where it is used, which a TextMate grammar cannot know. */
import { rangesMeet, type Range } from '../../base/ranges';
import { categoryOf, type Category } from '../model/categories';
import type { Model } from '../model/model';
import { hasAttribute, isDefinition, itemsOf } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Item } from '../syntax/tree';
import type { Unit } from '../workspace';
import { meaningsIn, type Meaning } from './mentions';
import { piecesWithOffsets, type PieceInFile } from './nodes';

/** All are standard in LSP, so that any editor has a colour for them. */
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

/** `error` and `external` are our own. */
export const COLOUR_MODIFIERS = [
  'declaration',
  'defaultLibrary',
  'abstract',
  'async',
  'static',
  'error',
  'external',
] as const;

type ColourType = (typeof COLOUR_TYPES)[number];
export type ColourModifier = (typeof COLOUR_MODIFIERS)[number];
type ColourStyle = readonly [ColourType, ...ColourModifier[]];

export interface Colour extends Range {
  readonly style: ColourStyle;
}

const TYPE_STYLES: Readonly<Record<Category, ColourStyle>> = {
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

function styleOfItem(item: Item): ColourStyle {
  if (isDefinition(item)) return TYPE_STYLES[categoryOf(item)];
  if (item.kind === 'argument') return [item.parent.kind === 'variant' ? 'property' : 'parameter'];
  if (item.kind === 'field') return ['property'];
  if (item.kind === 'variant') return ['enumMember'];
  const style: ColourStyle = item.kind === 'constructor' ? ['method', 'static'] : [item.kind];
  return hasAttribute(item, 'Async') ? [...style, 'async'] : style;
}

function styleOfMeaning(meaning: Meaning, item: Item): ColourStyle | undefined {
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

function coloursOfPiece(model: Model, { piece, offset }: PieceInFile): Colour[] {
  const colours: Colour[] = [];
  for (const item of piece.definitions.flatMap(itemsOf)) {
    for (const meaning of meaningsIn(model, item)) {
      const { span } = meaning;
      const style = styleOfMeaning(meaning, item);
      if (!style || /[\r\n]/.test(textOf(span))) continue;
      colours.push({ start: offset + span.start, end: offset + span.end, style });
    }
  }
  return colours.sort((first, second) => first.start - second.start);
}

/** In order, for the definitions that meet a range. None runs over a line's end. */
export function coloursOf({ model, tree }: Unit, range: Range): Colour[] {
  const meetsRange = ({ piece, offset }: PieceInFile): boolean =>
    rangesMeet({ start: offset, end: offset + piece.text.length }, range);
  return piecesWithOffsets(tree)
    .filter(meetsRange)
    .flatMap(piece => coloursOfPiece(model, piece));
}
