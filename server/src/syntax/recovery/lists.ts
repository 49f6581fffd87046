/** Lists with a wrong, missing or extra separator, a stray token, or no end. */
import { changeTo, insert, removeToken } from '../faults';
import { atBodyEnd, bodyHasClosingBrace, startsDefinition, startsType } from '../predicates';
import { after } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Token, TokenKind } from '../tree';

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

export const TYPE_PARAMETERS: ListKind = {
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
const startsDefinitionOnNewLine = (reader: TokenReader): boolean =>
  reader.startsLine() && startsDefinition(reader);

export const startsItem = (reader: TokenReader, list: ListKind): boolean =>
  list.canStartItem(reader) && !startsDefinitionOnNewLine(reader);

/** Takes over from the grammar at a list's first mistake, and reads through its closing token. */
export function readRest<Item>(
  reader: TokenReader,
  list: ListKind,
  items: Item[],
  readItem: () => Item,
): void {
  readRemainingItems(reader, list, items, readItem);
  if (reader.takeIf(list.close)) return;
  const message = `Expected \`${list.close}\` to close this list.`;
  const close = insert(list.close, after(reader.last()));
  reader.reportAndRecover('unclosed-delimiter', reader.last(), message, close);
}

/** Adds to `items`, which the grammar has read up to a list's first mistake. */
export function readRemainingItems<Item>(
  reader: TokenReader,
  list: ListKind,
  items: Item[],
  readItem: () => Item,
): void {
  let separator: Token | undefined;
  while (!reader.at(list.close) && !reader.atEnd() && !startsDefinitionOnNewLine(reader)) {
    const expectsItem = items.length === 0 || separator !== undefined;
    const isExpected = expectsItem ? list.canStartItem(reader) : reader.at(',');
    if (!isExpected && !list.closesLater(reader)) break;
    if (list.canStartItem(reader)) {
      if (!expectsItem) reportMissingComma(reader, list);
      items.push(readItem());
      separator = undefined;
    } else if (!expectsItem && reader.atAny([',', ';'])) {
      separator = reader.take();
      if (separator.kind === ';') reportSemicolon(reader, list, separator);
    } else {
      reader.reportUnexpected(expectsItem ? list.itemName : `\`,\` or \`${list.close}\``);
      reader.take();
    }
  }
  if (separator?.kind === ',' && forbidsSeparatorHere(reader, list)) {
    reportTrailingSeparator(reader, separator);
  }
}

const forbidsSeparatorHere = (reader: TokenReader, list: ListKind): boolean =>
  reader.at(list.close) && !list.allowsTrailingComma;

function reportMissingComma(reader: TokenReader, list: ListKind): void {
  const message = `Expected \`,\` before ${list.itemName}.`;
  const isSurelyAnotherItem = reader.startsLine() || reader.at('string');
  if (isSurelyAnotherItem) return reader.reportMissing(',', 'wrong-separator', message);
  const addComma = insert(',', after(reader.last()));
  reader.reportAndRecover('wrong-separator', reader.last(), message, addComma);
}

function reportSemicolon(reader: TokenReader, list: ListKind, semicolon: Token): void {
  if (forbidsSeparatorHere(reader, list)) return reportTrailingSeparator(reader, semicolon);
  const message = 'Items of this list are separated by `,`, not `;`.';
  reader.report('wrong-separator', semicolon, message, changeTo(',', semicolon, { safe: true }));
}

function reportTrailingSeparator(reader: TokenReader, separator: Token): void {
  const message = `UniFFI allows no \`${separator.text}\` after the last item of this list.`;
  reader.report('wrong-separator', separator, message, removeToken(separator));
}

/** A `;` or `,` that stands where nothing needs separating. */
export function reportExtraSeparator(reader: TokenReader, separator: Token): void {
  const message = `This \`${separator.text}\` is one too many.`;
  reader.report('wrong-separator', separator, message, removeToken(separator));
}
