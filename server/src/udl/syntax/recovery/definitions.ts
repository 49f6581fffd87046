/** Mistakes between definitions, and before or after a definition's body. */
import { changeTo, describe } from '../faults';
import { readName, type BodyKind, type DefinitionParts, type MemberParts } from '../nodes';
import { atBodyEnd, startsBlock, startsDefinition, startsTypedef } from '../predicates';
import { before, textOf } from '../spans';
import type { TokenReader } from '../token-reader';
import type { AttributeList, DefinitionKind, Name } from '../tree';
import { reportExtraSeparator } from './lists';

const ANY_DEFINITION =
  'a definition: `namespace`, `dictionary`, `enum`, `interface`, `callback interface` or `typedef`';
const TWO_WORDS = /\w\s+\w/;

export function skipToNextDefinition(reader: TokenReader): void {
  reader.skipUntil(() => startsDefinition(reader));
}

export const definitionIsMissing = (reader: TokenReader): boolean =>
  !startsBlock(reader) && !startsTypedef(reader);

/**
 * A function is wrapped in a namespace without a name, which a check reports. All else is skipped.
 */
export function readNonDefinition(
  reader: TokenReader,
  attributes: AttributeList | undefined,
  readMember: (body: BodyKind, attributes?: AttributeList) => MemberParts,
): DefinitionParts | undefined {
  if (!startsTopLevelFunction(reader)) {
    skipStrayTokens(reader);
    return undefined;
  }
  const keyword = before(reader.next());
  const members = [readMember('namespace', attributes)];
  return { kind: 'namespace', keyword, loose: true, body: { members } };
}

function skipStrayTokens(reader: TokenReader): void {
  const followsAttributes = reader.at(']', 0);
  if (reader.at(';') && !followsAttributes) return reportExtraSeparator(reader, reader.take());
  if (reader.at('}')) {
    reader.reportAndRecover('syntax-error', reader.next(), 'This `}` closes nothing.');
  } else {
    reader.reportUnexpected(ANY_DEFINITION);
  }
  const first = reader.take();
  skipToNextDefinition(reader);
  const skipped = textOf(reader.spanFrom(first.start));
  if (TWO_WORDS.test(skipped)) reader.piece.hidesNames = true;
}

/** With a `}` to spare, it would be a member of a definition that has lost its head. */
const startsTopLevelFunction = (reader: TokenReader): boolean =>
  reader.at('word') &&
  reader.spareClosingBraces() <= 0 &&
  reader.comesBefore('(', [';', '{', '}', '=', '[']);

export const definitionNameIsMissing = (reader: TokenReader): boolean =>
  !reader.at('word') || startsDefinition(reader);

export function reportMissingDefinitionName(reader: TokenReader, kind: DefinitionKind): undefined {
  reader.reportExpected(`the name of the ${kind}`);
}

/** Skips stray tokens before a `{`. Returns `name`, or else the first word among them. */
export function skipToBody(reader: TokenReader, name: Name | undefined): Name | undefined {
  if (!hasStrayTokensBeforeBody(reader)) return name;
  reader.reportExpected('`{`');
  reader.piece.hidesNames = true;
  let foundName = name;
  while (!reader.at('{') && !startsDefinition(reader)) {
    if (!foundName && reader.at('word')) foundName = readName(reader);
    else reader.take();
  }
  return foundName;
}

function hasStrayTokensBeforeBody(reader: TokenReader): boolean {
  if (reader.at('{') || startsDefinition(reader)) return false;
  const brace = reader.distanceTo('{', ['}', '=']);
  if (brace === undefined) return false;
  // A `{` that is further off, and past a `;`, belongs to something else.
  return brace <= 3 || !reader.comesBefore(';', ['{']);
}

export function endDefinitionWithoutSemicolon(reader: TokenReader): void {
  if (reader.at(',') && !reader.at(';', 2)) {
    const comma = reader.take();
    const message = 'A definition ends with `;`, not `,`.';
    reader.report('wrong-separator', comma, message, changeTo(comma, ';', { safe: true }));
  } else if (definitionEndsHere(reader)) {
    const message = `Expected \`;\` after ${describe(reader.peek(0))}: every definition ends with one.`;
    reader.reportMissing(';', 'missing-semicolon', message);
  } else {
    reader.reportExpected('`;`');
    reader.skipUntil(() => reader.at(';') || reader.startsLine() || startsDefinition(reader));
    if (!reader.startsLine()) reader.takeIf(';');
  }
}

function definitionEndsHere(reader: TokenReader): boolean {
  if (reader.startsLine() || startsDefinition(reader)) return true;
  const isNested = reader.bodyDepth > 0;
  return isNested && atBodyEnd(reader);
}
