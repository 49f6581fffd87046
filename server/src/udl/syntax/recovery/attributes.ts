/** Mistakes in attribute lists. */
import { fix, insert } from '../faults';
import { ATTRIBUTES } from '../list-kinds';
import type { ArgumentList, AttributeValue } from '../nodes';
import { before, cover, textOf } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Attribute, AttributeList, Name, Token } from '../tree';
import { readRestOfList } from './lists';

/** `Throws=Error] void save();` */
export function startsAttributesWithoutBracket(reader: TokenReader): boolean {
  if (!reader.at('word')) return false;
  // In `enum ] Format {` the bracket is a stray one.
  if (reader.at(']', 2)) return !reader.at('{', 4);
  const continuesAsAttribute = reader.at('=', 2) || reader.at(',', 2);
  return (
    continuesAsAttribute && reader.startsLine() && reader.comesBefore(']', ['[', ';', '{', '}'])
  );
}

export function reportMissingBracket(reader: TokenReader): void {
  const first = reader.next();
  const addBracket = insert('[', before(first), { safe: true });
  reader.report('unclosed-delimiter', first, 'Attributes start with `[`.', addBracket);
}

export const attributeValueIsMissing = (reader: TokenReader): boolean =>
  !reader.atAny(['word', 'string', '(']);

export function reportMissingAttributeValue(reader: TokenReader): AttributeValue {
  reader.reportExpected('a value');
  return { form: 'value', values: [] };
}

/** `[A] [B]`. Adds the attributes of the later lists to `items`. */
export function readFurtherAttributeLists(
  reader: TokenReader,
  items: Attribute[],
  readAttribute: () => Attribute,
): void {
  while (reader.at(']', 0) && reader.at('[')) {
    const brackets = cover(reader.last(), reader.take());
    const separator = items.length > 0 && !reader.at(']') ? ', ' : '';
    const message = 'An item takes one attribute list. Write `[A, B]`.';
    const join = fix('Join the attribute lists', brackets, separator, { safe: true });
    reader.report('wrong-separator', brackets, message, join);
    const further: Attribute[] = [];
    readRestOfList(reader, ATTRIBUTES, further, readAttribute);
    for (const attribute of further) items.push(attribute);
  }
}

/** `optional [ByRef] string title` */
export function readAttributesAfterOptional(
  reader: TokenReader,
  optionalKeyword: Token,
  readAttributeList: () => AttributeList,
): AttributeList {
  const attributes = readAttributeList();
  const both = cover(optionalKeyword, attributes);
  const swapped = `${textOf(attributes)} optional`;
  const swap = fix('Put the attributes first', both, swapped, { safe: true });
  reader.report('syntax-error', attributes, 'Attributes go before `optional`.', swap);
  return attributes;
}

/** `[Throws(Error)]`, or WebIDL's `[Constructor(long size)]`. A check reports both. */
export function readAttributeCall(
  reader: TokenReader,
  value: AttributeValue | undefined,
  readNameList: () => Name[],
  readArgumentList: () => ArgumentList,
): AttributeValue | undefined {
  if (!reader.at('(')) return undefined;
  const isComplete = value?.form === 'list' || value?.values[0]?.quoted;
  if (isComplete) return undefined;
  const holdsNames = !value && reader.at('word', 2) && reader.atAny([')', ','], 3);
  // Arguments have attributes of their own, so allowing only one level bounds the recursion.
  if (holdsNames || reader.inAttributeArguments) return { form: 'call', values: readNameList() };
  reader.inAttributeArguments = true;
  readArgumentList();
  reader.inAttributeArguments = false;
  return { form: 'arguments', values: value?.values ?? [] };
}
