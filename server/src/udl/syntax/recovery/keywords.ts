/** A definition's keyword that is foreign, misspelt or missing. */
import { nearest } from '../../../base/spelling';
import { FOREIGN_DEFINITION_KEYWORDS } from '../../foreign-words';
import { changeTo, describe, fix } from '../faults';
import type { BlockKeyword } from '../nodes';
import { isDefinitionKeyword } from '../predicates';
import { before, cover } from '../spans';
import type { TokenReader } from '../token-reader';
import type { AttributeList, DefinitionKind, Token } from '../tree';

const ONE_WORD_KEYWORDS: readonly DefinitionKind[] = [
  'namespace',
  'dictionary',
  'enum',
  'interface',
];

export const typedefIsMisspelt = (reader: TokenReader): boolean => reader.word() !== 'typedef';

export function readMisspeltTypedef(reader: TokenReader): Token {
  const word = reader.take();
  reportMisspelling(reader, word, 'typedef');
  return word;
}

export function blockKeywordIsWrong(reader: TokenReader): boolean {
  const word = reader.word();
  if (word === 'callback') return reader.word(2) !== 'interface';
  return !ONE_WORD_KEYWORDS.some(keyword => keyword === word);
}

/** Reads what stands in place of a block's keyword, and works out which was meant. */
export function readWrongKeyword(reader: TokenReader, attributes?: AttributeList): BlockKeyword {
  if (reader.word() === 'callback') return readRestOfCallback(reader, reader.take());
  // Only a modifier leads here, as in `pub typedef Book {`, and that has been reported.
  if (reader.word() === 'typedef') return { kind: 'typedef', keyword: reader.take() };
  if (reader.at('{', 2)) return reportMissingKeyword(reader);
  // In `Book dictionary {`, the keyword is about to be read as the name.
  if (isDefinitionKeyword(reader.word(2)) && reader.at('{', 3)) reader.piece.hidesNames = true;
  const word = reader.take();
  if (reader.word() === 'interface' && reader.at('word', 2)) {
    reportMisspelling(reader, word, 'callback');
    return readRestOfCallback(reader, word);
  }
  const kind = reportForeignKeyword(reader, word, attributes) ?? reportUnknownKeyword(reader, word);
  return { kind, keyword: word, isGuess: true };
}

function readRestOfCallback(reader: TokenReader, first: Token): BlockKeyword {
  if (reader.word() === 'interface') reader.take();
  else if (reader.at('word', 2)) reportMisspelling(reader, reader.take(), 'interface');
  else reader.reportMissing(' interface', 'syntax-error', 'Expected `interface` after `callback`.');
  return { kind: 'callback', keyword: cover(first, reader.last()) };
}

function reportMissingKeyword(reader: TokenReader): BlockKeyword {
  const name = reader.next();
  const kind = guessKindFromBody(reader);
  const message = `Expected a keyword such as \`${kind}\` before this name.`;
  const addKeyword = fix(`Insert \`${kind}\``, before(name), `${kind} `);
  reader.report('syntax-error', name, message, addKeyword);
  reader.piece.hidesNames = true;
  return { kind, keyword: before(name), isGuess: true };
}

/** `struct`, `class` and the like. Returns undefined for any other word. */
function reportForeignKeyword(
  reader: TokenReader,
  word: Token,
  attributes: AttributeList | undefined,
): DefinitionKind | undefined {
  const meaning = FOREIGN_DEFINITION_KEYWORDS.get(word.text);
  if (!meaning) return undefined;
  const firstVariantHasData = reader.at('word', 3) && reader.at('(', 4);
  const kind = meaning.kind === 'enum' && firstVariantHasData ? 'interface' : meaning.kind;
  const replacement = meaning.attribute && !attributes ? `[${meaning.attribute}] ${kind}` : kind;
  // The fix does not add to a list that is already there, so then it may leave work to do.
  const safe = !meaning.attribute || !attributes;
  const message = `UDL has no \`${word.text}\` definition. Write \`${replacement}\`.`;
  reader.report('foreign-keyword', word, message, changeTo(word, replacement, { safe }));
  return kind;
}

function reportUnknownKeyword(reader: TokenReader, word: Token): DefinitionKind {
  const [closest] = nearest(word.text, ONE_WORD_KEYWORDS);
  const kind = ONE_WORD_KEYWORDS.find(keyword => keyword === closest) ?? guessKindFromBody(reader);
  reportMisspelling(reader, word, kind);
  return kind;
}

/** Judges by the first member. The next two tokens are the definition's name and its `{`. */
function guessKindFromBody(reader: TokenReader): DefinitionKind {
  if (reader.at('string', 3)) return 'enum';
  return reader.comesBefore('(', [';', '}'], 2) ? 'interface' : 'dictionary';
}

function reportMisspelling(reader: TokenReader, word: Token, keyword: string): void {
  const message = `${describe(word)} is no keyword here. Did you mean \`${keyword}\`?`;
  reader.report('syntax-error', word, message, changeTo(word, keyword));
}
