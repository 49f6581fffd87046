import type { Range } from '../../../base/ranges';
import { emptyPiece } from '../../syntax/token-reader';
import type { Neighbour, Unit } from '../../workspace';
import { attributeSuggestions, attributeValueSuggestions, traitSuggestions } from './attributes';
import { defaultSuggestions } from './defaults';
import { topLevelSuggestions } from './definitions';
import { argumentSuggestions, memberSuggestions, roleIn } from './members';
import { siteAt, type Level } from './site';
import type { Request, Suggestion } from './suggestion';
import { typeSuggestions } from './types';

export interface Completion {
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
  /** What a suggestion takes the place of: the word up to the cursor, or a whole string. */
  readonly insert: Range;
  /** The same with the rest of the word. */
  readonly replace: Range;
}

/** Where the suggestions are, which decides whether a sign that is typed opens the list by itself. */
type Spot =
  'attribute' | 'attribute-value' | 'default' | 'type-parameter' | 'after-keyword' | 'start';

/** No sign opens the list at the start of a member or an argument, where it would swallow an Enter that follows. */
export const TRIGGERS: Readonly<Record<string, readonly Spot[]>> = {
  '[': ['attribute'],
  '=': ['attribute-value'],
  '"': ['attribute-value', 'default'],
  ' ': ['attribute', 'attribute-value', 'default', 'after-keyword'],
  '<': ['type-parameter'],
};

const valuedAttribute = ({ opener, parts }: Level): string | undefined =>
  opener?.kind === '[' && parts.length === 2 && parts[1]!.kind === '=' ? parts[0]!.text : undefined;

function typeParameters(request: Request): Suggestion[] {
  const { level, body } = request;
  const generic = level.outer!.parts.at(-1)?.text;
  if (level.parts.length > 0) return [];
  if (generic === 'record' && level.earlier.length === 0) return typeSuggestions(request, 'key');
  let holder = level;
  while (holder.opener?.kind === '<') holder = holder.outer!;
  return typeSuggestions(request, body ? roleIn(body, holder.opener?.kind === '(') : 'custom');
}

function spotOf(request: Request): [Spot, () => Suggestion[]] | undefined {
  const { level, body } = request;
  const { opener, outer, parts } = level;
  const attribute = valuedAttribute(level);
  if (attribute !== undefined)
    return ['attribute-value', () => attributeValueSuggestions(request, attribute)];
  if (opener?.kind === '[')
    return parts.length === 0 && outer!.parts.length === 0
      ? ['attribute', () => attributeSuggestions(request)]
      : undefined;
  if (opener?.kind === '<') return ['type-parameter', () => typeParameters(request)];
  if (outer?.opener?.kind === '[')
    return valuedAttribute(outer) === 'Traits' && parts.length === 0
      ? ['attribute-value', () => traitSuggestions(request)]
      : undefined;
  if (parts.at(-1)?.kind === '=')
    return ['default', () => defaultSuggestions(request, parts.at(-1)!)];
  if (!opener && body) return ['start', () => memberSuggestions(request, body)];
  if (!opener)
    return [
      parts.at(-1)?.kind === 'word' ? 'after-keyword' : 'start',
      () => topLevelSuggestions(request),
    ];
  return opener.kind === '(' && body
    ? ['start', () => argumentSuggestions(request, body)]
    : undefined;
}

/** What can be written at an offset. `trigger` is the sign whose typing asks, if the user did not. */
export function complete(
  unit: Unit,
  offset: number,
  neighbours: readonly Neighbour[],
  trigger?: string,
): Completion {
  const here = { start: offset, end: offset };
  const cursor = unit.tree.spanAt(offset) ?? { piece: emptyPiece(''), ...here };
  const site = siteAt(cursor);
  const [spot, suggest] = (site && spotOf({ ...site, unit, neighbours })) ?? [];
  if (!site || !spot || (trigger !== undefined && !TRIGGERS[trigger]?.includes(spot)))
    return { suggestions: [], insert: here, replace: here };

  const inString = site.typed?.kind === 'string';
  const all = suggest!().filter(each => !inString || each.filter?.startsWith('"'));
  const word = site.typed ? unit.tree.rangeOf(site.typed) : here;
  const isOneLine = !/[\r\n]/.test(site.typed?.text ?? '');
  return {
    suggestions: isOneLine
      ? [...all.filter(each => !each.unlikely), ...all.filter(each => each.unlikely)]
      : [],
    insert: inString ? word : { start: word.start, end: offset },
    replace: word,
  };
}
