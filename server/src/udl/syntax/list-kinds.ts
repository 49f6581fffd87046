/** The comma-separated lists of UDL: what starts an item of each, and what ends the list. */
import { atBodyEnd, bodyHasClosingBrace, startsDefinition, startsType } from './predicates';
import type { TokenReader } from './token-reader';
import type { TokenKind } from './tree';

export interface ListKind {
  readonly close: TokenKind;
  /** For messages: "an argument". */
  readonly itemName: string;
  readonly canStartItem: (reader: TokenReader) => boolean;
  /** Whether the closing token is still to come. */
  readonly closesLater: (reader: TokenReader) => boolean;
  readonly allowsTrailingComma?: boolean;
}

export const ARGUMENTS: ListKind = {
  close: ')',
  itemName: 'an argument',
  canStartItem: reader => startsType(reader) || reader.at('['),
  closesLater: reader => reader.comesBefore(')', ['(', '{', '}']),
};

export const TYPES: ListKind = {
  close: '>',
  itemName: 'a type',
  canStartItem: startsType,
  closesLater: reader => reader.comesBefore('>', [';', '(', ')', '{', '}', '<']),
};

export const ATTRIBUTES: ListKind = {
  close: ']',
  itemName: 'an attribute',
  canStartItem: reader => reader.at('word'),
  closesLater: reader => reader.comesBefore(']', ['[', '{', '}']),
};

export const NAMES: ListKind = {
  close: ')',
  itemName: 'a name',
  canStartItem: reader => reader.at('word'),
  closesLater: reader => reader.comesBefore(')', ['(', ']', '{', '}']),
};

export const FLAT_VARIANTS: ListKind = {
  close: '}',
  itemName: 'a variant in quotes',
  canStartItem: reader => reader.at('string') || (reader.at('word') && !startsDefinition(reader)),
  closesLater: reader =>
    !atBodyEnd(reader) && !startsDefinition(reader) && bodyHasClosingBrace(reader),
  allowsTrailingComma: true,
};

/** A definition at the start of a line ends any list that was left open. */
export const startsDefinitionOnNewLine = (reader: TokenReader): boolean =>
  reader.startsLine() && startsDefinition(reader);

export const startsItem = (reader: TokenReader, list: ListKind): boolean =>
  list.canStartItem(reader) && !startsDefinitionOnNewLine(reader);
