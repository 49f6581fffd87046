/** Mistakes in attribute lists. */
import { fix, insert } from '../faults';
import type { AttributeValue } from '../nodes';
import { before, cover, textOf } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Attribute, AttributeList, Name, Token } from '../tree';
import { ATTRIBUTES, readRest } from './lists';

export function reportMissingBracket(reader: TokenReader): void {
  const first = reader.next();
  const addBracket = insert('[', before(first), { safe: true });
  reader.report('unclosed-delimiter', first, 'Attributes start with `[`.', addBracket);
}

export function reportMissingValue(reader: TokenReader): AttributeValue {
  reader.reportExpected('a value');
  return { form: 'value', values: [] };
}

/** `[A] [B]`. Adds the attributes of the later lists to `items`. */
export function readFurtherLists(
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
    readRest(reader, ATTRIBUTES, further, readAttribute);
    for (const attribute of further) items.push(attribute);
  }
}

/** `optional [ByRef] string title` */
export function readAfterOptional(
  reader: TokenReader,
  optionalKeyword: Token | undefined,
  readAttributeList: () => AttributeList,
): AttributeList | undefined {
  if (!optionalKeyword || !reader.at('[')) return undefined;
  const attributes = readAttributeList();
  const both = cover(optionalKeyword, attributes);
  const swapped = `${textOf(attributes)} optional`;
  const swap = fix('Put the attributes first', both, swapped, { safe: true });
  reader.report('syntax-error', attributes, 'Attributes go before `optional`.', swap);
  return attributes;
}

/** `[Throws(Error)]`, or WebIDL's `[Constructor(long size)]`. A check reports both. */
export function readCall(
  reader: TokenReader,
  value: AttributeValue | undefined,
  rules: { readonly readNames: () => Name[]; readonly readArguments: () => unknown },
): AttributeValue | undefined {
  if (!reader.at('(')) return undefined;
  const isComplete = value?.form === 'list' || value?.values[0]?.quoted;
  if (isComplete) return undefined;
  const holdsNames = !value && reader.at('word', 2) && reader.atAny([')', ','], 3);
  // Arguments have attributes of their own, so allowing only one level bounds the recursion.
  if (holdsNames || reader.inAttributeArguments) return { form: 'call', values: rules.readNames() };
  reader.inAttributeArguments = true;
  rules.readArguments();
  reader.inAttributeArguments = false;
  return { form: 'arguments', values: value?.values ?? [] };
}
