/** Mistakes in fields, functions and methods. */
import { changeTo, fix } from '../faults';
import { callableKindIn, type BodyKind, type Signature } from '../nodes';
import { atBodyEnd, startsDefinition } from '../predicates';
import { after } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Name, Token, TypeNode } from '../tree';
import { readMemberModifiers } from './foreign';
import { reportExtraSeparator } from './lists';
import * as webIdl from './webidl';

/** Adds the words that do not belong before a field to `modifiers`, for a check to report. */
export function readFieldModifiers(reader: TokenReader, modifiers: Token[]): void {
  readMemberModifiers(reader, modifiers);
  if (reader.word() !== 'optional' || !reader.at('word', 2)) return;
  const isTypeOfField = reader.atAny([';', '='], 3);
  if (!isTypeOfField) modifiers.push(reader.take());
}

/** Words that do not belong before a callable, which a check reports. */
export function readCallableModifiers(reader: TokenReader, body: BodyKind): Token[] {
  const modifiers: Token[] = [];
  while (webIdl.startsModifier(reader, body)) modifiers.push(reader.take());
  readMemberModifiers(reader, modifiers);
  return modifiers;
}

export function reportMethodInDictionary(reader: TokenReader, name: Name | undefined): void {
  if (!name || !reader.at('(')) return;
  const message =
    'A dictionary holds only fields. Put methods in an `interface`, or functions in the namespace.';
  reader.reportAndRecover('wrong-member', name, message);
}

export function reportMissingSignature(
  reader: TokenReader,
  body: BodyKind,
  modifiers: readonly Token[],
): Signature {
  const expected = body === 'variants' ? 'a variant, as in `Circle(f64 radius);`' : 'a return type';
  reader.reportUnexpected(expected);
  return { kind: callableKindIn(body), modifiers };
}

export function reportMissingArguments(
  reader: TokenReader,
  body: BodyKind,
  type: TypeNode,
  name: Name | undefined,
): void {
  // Either `string title;` or `title: string`.
  const isField = reader.at(name ? ';' : ':');
  if (!isField) {
    reader.reportExpected(name ? '`(`' : 'a name');
  } else if (body === 'variants') {
    const message = 'Fields belong to a variant, as in `Circle(f64 radius);`.';
    reader.reportAndRecover('wrong-member', name ?? type, message);
  } else {
    const message = 'Expected `(` after the name. Only a `dictionary` has fields.';
    const fixes = name ? [fix('Add `()`', after(name), '()')] : [];
    reader.reportAndRecover('wrong-member', name ?? type, message, ...fixes);
  }
}

/** `indent` is the member's column, if it starts its line. */
export function endMemberWithoutSemicolon(reader: TokenReader, indent: number | undefined): void {
  if (!reader.isRecovering && reader.at(',')) return skipCommaAfterMember(reader);
  if (!reader.isRecovering && memberEndsHere(reader)) {
    return reader.reportMissing(';', 'missing-semicolon', 'Expected `;` after this member.');
  }
  if (reader.at('{')) {
    const message = 'Expected `;`. UDL only declares; bodies are written in Rust.';
    reader.reportAndRecover('syntax-error', reader.next(), message);
  } else {
    reader.reportExpected('`;`');
  }
  skipRestOfMember(reader, indent);
}

function skipCommaAfterMember(reader: TokenReader): void {
  const comma = reader.take();
  if (reader.at(';')) {
    reportExtraSeparator(reader, comma);
    reader.take();
  } else {
    const message = 'Each member ends with `;`, not `,`.';
    reader.report('wrong-separator', comma, message, changeTo(comma, ';', { safe: true }));
  }
}

const memberEndsHere = (reader: TokenReader): boolean =>
  reader.startsLine() || atBodyEnd(reader) || startsSimpleMember(reader);

/** `string title;` or `void save(`. */
const startsSimpleMember = (reader: TokenReader): boolean =>
  reader.at('word') && reader.at('word', 2) && reader.atAny([';', '('], 3);

function skipRestOfMember(reader: TokenReader, indent: number | undefined): void {
  reader.skipUntil(
    () =>
      reader.at(';') ||
      atBodyEnd(reader) ||
      startsDefinition(reader) ||
      startsMemberAtIndent(reader, indent),
  );
  reader.takeIf(';');
}

/** A line that is indented no further than the broken member starts the next one. */
function startsMemberAtIndent(reader: TokenReader, memberIndent: number | undefined): boolean {
  const indent = reader.indent();
  if (indent === undefined || memberIndent === undefined) return false;
  return indent <= memberIndent && reader.atAny(['word', '[']);
}
