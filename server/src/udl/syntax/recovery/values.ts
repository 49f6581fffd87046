/** Mistakes in a type, a name or a default value. */
import { MAX_TYPE_NESTING } from '../../../base/limits';
import { fix } from '../faults';
import type { TypedName } from '../nodes';
import { startsMemberOnNewLine, startsType } from '../predicates';
import { before } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Span, TypeNode } from '../tree';

/** What has a type and a name, as messages call it. */
export type NameOwner = 'argument' | 'field' | 'typedef';

export const typeIsMissing = (reader: TokenReader): boolean => !startsType(reader);

export function reportMissingType(reader: TokenReader, owner: NameOwner): TypedName {
  reader.reportExpected(`the type of the ${owner}`);
  return {};
}

export const nameIsMissing = (reader: TokenReader): boolean =>
  !reader.at('word') || startsMemberOnNewLine(reader);

export function reportMissingName(
  reader: TokenReader,
  owner: NameOwner,
  type: TypeNode,
): TypedName {
  if (reader.atAny(['string', 'number'])) {
    reader.reportExpected(`the name of the ${owner}`);
  } else {
    const message = `Each ${owner} needs a type and a name, as in \`string title\`.`;
    reader.reportAndRecover('syntax-error', type, message);
  }
  return { type };
}

export const typeNestsTooDeeply = (reader: TokenReader): boolean =>
  reader.typeDepth >= MAX_TYPE_NESTING && reader.at('<');

/** Skips without recursion, so that no depth of nesting can overflow the stack. */
export function skipTypeParameters(reader: TokenReader): undefined {
  const message = `This type is nested more than ${MAX_TYPE_NESTING} levels deep, which is this tool's limit.`;
  reader.reportAndRecover('nesting-limit', reader.take(), message);
  let openCount = 1;
  while (openCount > 0 && !reader.atEnd() && !reader.atAny([';', '}'])) {
    const { kind } = reader.take();
    if (kind === '<') openCount++;
    else if (kind === '>') openCount--;
  }
}

export const defaultIsMissing = (reader: TokenReader): boolean =>
  !reader.atAny(['word', 'number', 'string', '[', '{']);

export function reportMissingDefault(reader: TokenReader): undefined {
  reader.reportExpected('a default value');
}

/** `= [1, 2]`, or a `[` or `{` that is never closed. */
export function skipContentsOfDefault(reader: TokenReader, kind: 'sequence' | 'map'): void {
  const close = kind === 'sequence' ? ']' : '}';
  if (!reader.comesBefore(close, [';'])) return reader.reportExpected(`\`${close}\``);
  const message = `The default of a ${kind} can only be empty.`;
  reader.reportAndRecover('syntax-error', reader.next(), message);
  reader.skipPast(close);
}

/** Called once the default has been read. */
export function reportDefaultWithoutOptional(
  reader: TokenReader,
  typeStart: Span,
  equalsSign: Span,
): void {
  const defaultValue = reader.spanFrom(equalsSign.start);
  const message = 'An argument with a default starts with `optional`.';
  const addOptional = fix('Add `optional`', before(typeStart), 'optional ', { safe: true });
  reader.report('default-needs-optional', defaultValue, message, addOptional);
}
