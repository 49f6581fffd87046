/** Mistakes in the variants of an `enum`, or of an `[Enum]` or `[Error]` interface. */
import { FLAT_VARIANTS } from '../list-kinds';
import { readName, type ArgumentList, type MemberParts, type Signature } from '../nodes';
import { atBodyEnd, startsDefinition } from '../predicates';
import { after, before, textOf } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Name, Span, Token, TypeNode } from '../tree';
import { readRemainingItems } from './lists';

/** Takes over from the grammar at an enum's first mistake, and reads up to its `}`. */
export function readRestOfEnum(
  reader: TokenReader,
  variants: MemberParts[],
  readVariant: () => MemberParts,
): void {
  readRemainingItems(reader, FLAT_VARIANTS, variants, readVariant);
  while (reader.at('}') && !atBodyEnd(reader)) {
    reader.reportAndRecover('syntax-error', reader.take(), 'This `}` closes the enum too early.');
    reader.skipUntil(() => atBodyEnd(reader) || startsDefinition(reader));
  }
}

export function reportEmptyEnum(reader: TokenReader, head: Span): void {
  reader.report('syntax-error', head, 'An `enum` needs at least one variant.');
}

const startsData = (reader: TokenReader): boolean => reader.at('(') || reader.at('{');

export function readUnquotedVariant(reader: TokenReader): Name {
  const name = readName(reader);
  // Quotes would not help a variant with data, which gets an error of its own.
  if (startsData(reader)) return name;
  const message = `Variants of an \`enum\` are strings: \`"${textOf(name)}"\`.`;
  const edits = [before(name), after(name)].map(span => ({ span, text: '"' }));
  const addQuotes = { title: 'Put the variant in quotes', edits, safe: true };
  reader.report('unquoted-variant', name, message, addQuotes);
  return name;
}

/** What Rust allows after a variant's name: `(u8)`, `{ size: u8 }` and `= 1`. */
export function skipVariantDataAndValue(reader: TokenReader, name: Name): void {
  if (startsData(reader)) skipData(reader, name);
  if (reader.at('=')) skipValue(reader);
}

function skipData(reader: TokenReader, name: Name): void {
  const message =
    'Variants of an `enum` hold no data. Write `[Enum] interface` with variants such as `Circle(f64 radius);`.';
  reader.reportAndRecover('wrong-member', name, message);
  const open = reader.take();
  if (open.kind === '(') {
    if (reader.comesBefore(')', ['(', '}'])) reader.skipPast(')');
  } else if (reader.spareClosingBraces() > reader.bodyDepth) {
    reader.skipPast('}');
  }
}

function skipValue(reader: TokenReader): void {
  const message = 'UDL cannot give a variant a value; variants are numbered in their order.';
  reader.reportAndRecover('syntax-error', reader.take(), message);
  if (!reader.at(',') && !atBodyEnd(reader)) reader.take();
}

/** A variant of an interface that is not a plain name with `(` after it, so was read as a type. */
export function readMalformedVariant(
  reader: TokenReader,
  type: TypeNode,
  modifiers: readonly Token[],
  readArgumentList: () => ArgumentList,
): Signature {
  const { name } = type;
  if (type.parameters || type.arraySuffix) {
    const message = 'A variant has a plain name, as in `Circle(f64 radius);`.';
    reader.reportAndRecover('wrong-member', type, message);
  }
  if (reader.at('(')) return { kind: 'variant', modifiers, name, argumentList: readArgumentList() };
  const endsHere = reader.atAny([';', ',']) || reader.startsLine() || atBodyEnd(reader);
  if (endsHere) {
    const message = `A variant without fields still needs parentheses: \`${name.text}()\`.`;
    reader.reportMissing('()', 'syntax-error', message);
  } else {
    reader.reportExpected('`(`');
  }
  return { kind: 'variant', modifiers, name };
}
