/** Lists with a wrong, missing or extra separator, a stray token, or no end. */
import { changeTo, insert, removeToken } from '../faults';
import { startsDefinitionOnNewLine, type ListKind } from '../list-kinds';
import { after } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Token } from '../tree';

/** Takes over from the grammar at a list's first mistake, and reads through its closing token. */
export function readRestOfList<Item>(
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
  reader.report('wrong-separator', semicolon, message, changeTo(semicolon, ',', { safe: true }));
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
