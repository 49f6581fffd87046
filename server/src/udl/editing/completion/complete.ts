/** Completion's entry point: decides what belongs at the cursor, and orders the suggestions. */
import type { Range } from '../../../base/ranges';
import { emptyPiece } from '../../syntax/token-reader';
import type { Neighbour, Unit } from '../../workspace';
import { attributeValueSuggestions, traitListSuggestions } from './attribute-values';
import { attributeSuggestions } from './attributes';
import { contextAt, type Level } from './context';
import { defaultSuggestions } from './defaults';
import { topLevelSuggestions } from './definitions';
import { argumentSuggestions, memberSuggestions } from './members';
import type { CompletionRequest, Suggestion, Undeclared } from './suggestion';
import { typeParameterSuggestions } from './types';

export interface Completion {
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
  /** What a suggestion takes the place of: the word up to the cursor, or a whole string. */
  readonly insert: Range;
  /** The same with the rest of the word. */
  readonly replace: Range;
}

type SlotKind =
  'attribute' | 'attribute-value' | 'default' | 'type-parameter' | 'after-keyword' | 'start';

/** What the grammar expects at the cursor. */
interface Slot {
  readonly kind: SlotKind;
  readonly suggest: () => Suggestion[];
}

/**
 * Where typing a character opens the list. None does at the start of a member or an argument, where
 * the list would swallow an Enter that follows.
 */
const SLOTS_BY_TRIGGER: ReadonlyMap<string, readonly SlotKind[]> = new Map<string, SlotKind[]>([
  ['[', ['attribute']],
  ['=', ['attribute-value']],
  ['"', ['attribute-value', 'default']],
  [' ', ['attribute', 'attribute-value', 'default', 'after-keyword']],
  ['<', ['type-parameter']],
]);

export const COMPLETION_TRIGGERS: readonly string[] = [...SLOTS_BY_TRIGGER.keys()];

function isOpenedBy(slot: Slot, trigger: string | undefined): boolean {
  if (trigger === undefined) return true;
  return SLOTS_BY_TRIGGER.get(trigger)?.includes(slot.kind) ?? false;
}

/** The name of the attribute, where an attribute list ends in `Name=`. */
function attributeAwaitingValue({ parts }: Level): string | undefined {
  const [name, equals] = parts;
  return parts.length === 2 && equals?.kind === '=' ? name?.text : undefined;
}

function slotInAttributeList(request: CompletionRequest, outer: Level): Slot | undefined {
  const { level } = request;
  const attribute = attributeAwaitingValue(level);
  if (attribute !== undefined) {
    const suggest = (): Suggestion[] => attributeValueSuggestions(request, attribute);
    return { kind: 'attribute-value', suggest };
  }
  // After anything else, the `[` is an empty sequence or the foreign form `T[]`.
  if (level.parts.length > 0 || outer.parts.length > 0) return undefined;
  return { kind: 'attribute', suggest: () => attributeSuggestions(request) };
}

/** In the parentheses of `[Name=(…)]`. */
function slotInValueList(request: CompletionRequest, attributeList: Level): Slot | undefined {
  const isTraitList = attributeAwaitingValue(attributeList) === 'Traits';
  if (!isTraitList || request.level.parts.length > 0) return undefined;
  return { kind: 'attribute-value', suggest: () => traitListSuggestions(request) };
}

function slotOf(request: CompletionRequest): Slot | undefined {
  const { level, body } = request;
  const { bracket } = level;
  if (bracket?.kind === '[') return slotInAttributeList(request, bracket.outer);
  if (bracket?.kind === '<') {
    return { kind: 'type-parameter', suggest: () => typeParameterSuggestions(request) };
  }
  if (bracket?.outer.bracket?.kind === '[') return slotInValueList(request, bracket.outer);

  const last = level.parts.at(-1);
  if (last?.kind === '=') {
    return { kind: 'default', suggest: () => defaultSuggestions(request, last) };
  }
  if (bracket?.kind === '(' && body) {
    return { kind: 'start', suggest: () => argumentSuggestions(request, body) };
  }
  if (bracket) return undefined;
  if (body) return { kind: 'start', suggest: () => memberSuggestions(request, body) };
  const kind = last?.kind === 'word' ? 'after-keyword' : 'start';
  return { kind, suggest: () => topLevelSuggestions(request) };
}

const isQuoted = ({ filterText }: Suggestion): boolean => filterText?.startsWith('"') ?? false;

function likeliestFirst(suggestions: readonly Suggestion[]): Suggestion[] {
  const likely = suggestions.filter(suggestion => !suggestion.isUnlikely);
  const unlikely = suggestions.filter(suggestion => suggestion.isUnlikely);
  return [...likely, ...unlikely];
}

/** What can be written at an offset. `trigger` is the typed character that opened the list. */
export function complete(
  unit: Unit,
  offset: number,
  neighbours: readonly Neighbour[],
  trigger?: string,
  undeclared?: Undeclared,
): Completion {
  const atCursor = { start: offset, end: offset };
  const cursor = unit.tree.spanAt(offset) ?? { piece: emptyPiece(''), ...atCursor };
  const context = contextAt(cursor);
  const slot = context && slotOf({ ...context, unit, neighbours, undeclared });
  if (!slot || !isOpenedBy(slot, trigger)) {
    return { suggestions: [], insert: atCursor, replace: atCursor };
  }

  const { typed } = context;
  const replace = typed ? unit.tree.rangeOf(typed) : atCursor;
  if (typed?.kind !== 'string') {
    const insert = { start: replace.start, end: offset };
    return { suggestions: likeliestFirst(slot.suggest()), insert, replace };
  }
  // LSP allows a completion to replace text on one line only.
  const runsOverLines = /[\r\n]/.test(typed.text);
  const suggestions = runsOverLines ? [] : slot.suggest().filter(isQuoted);
  return { suggestions: likeliestFirst(suggestions), insert: replace, replace };
}
