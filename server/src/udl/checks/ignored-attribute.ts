/** Attributes that UniFFI accepts, and that change nothing in what it generates. */
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { REMOTE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { shortVersion, type Version } from '../../uniffi/versions';
import { withoutAttribute } from '../attribute-fixes';
import { isExportable, isIgnoredOn } from '../lowering/attributes';
import { removeAttribute, replace } from '../syntax/edits';
import { hasAttribute, isDefinition } from '../syntax/queries';
import { after, textOf } from '../syntax/spans';
import type { Attribute, Definition, Item } from '../syntax/tree';
import type { Check, CheckContext, FixDraft } from './check';
import { onParsedItems } from './parsed-items';

const ignoredAttribute: Rule = {
  code: 'ignored-attribute',
  group: 'lint',
  level: 'warning',
  summary: 'An attribute has no effect.',
  explanation:
    'UniFFI keeps only the first `Throws`, `Name` or `Traits`. It also ignores any attribute on ' +
    'a variant, `Enum` and `Traits` on a flat `enum`, and `Remote` on a `[Trait]` before 0.33. ' +
    'The generated code is the same without them.',
  wrong: inNamespace(
    '[Throws=Closed, Throws=SoldOut]\nvoid buy();',
    '[Error]\nenum Closed { "Sunday" };\n\n[Error]\nenum SoldOut { "Bread" };',
  ),
  right: inNamespace(
    '[Throws=BuyError]\nvoid buy();',
    '[Error]\nenum BuyError { "Closed", "SoldOut" };',
  ),
};

/** The attributes of which UniFFI keeps only the first. */
const ADVICE_ON_REPEATS: ReadonlyMap<string, string> = new Map([
  ['Throws', 'A function throws one type; make one error enum that covers both.'],
  ['Name', 'A constructor has one name.'],
  ['Traits', 'List them all in one.'],
]);

/** `[Enum, Error]` alone is refused. With a third attribute UniFFI accepts it. */
const isEnumBesideError = (definition: Definition, name: string): boolean =>
  name === 'Enum' &&
  hasAttribute(definition, 'Error') &&
  (definition.attributes?.items.length ?? 0) > 2;

function whyIgnoredOn(definition: Definition, name: string, version: Version): string | undefined {
  if (!isIgnoredOn(definition, name, version))
    return isEnumBesideError(definition, name) ? '`[Error]` makes an enum by itself.' : undefined;
  if (name === 'Enum')
    return 'An `enum` is one already; `[Enum]` is for an `interface` of variants.';
  if (name === 'Traits')
    return 'UniFFI reads it only on an `[Enum] interface`, not on a flat `enum`.';
  return `A trait can be remote from UniFFI ${shortVersion(REMOTE_TRAITS_SINCE)}.`;
}

const withoutSpaces = (attribute: Attribute): string => textOf(attribute).replace(/\s/g, '');

/** `first` is the item's first attribute of the same name, which may be this one. */
function whyIgnored(
  item: Item,
  attribute: Attribute,
  first: Attribute,
  version: Version,
): string | undefined {
  if (item.kind === 'variant') return 'UniFFI reads no attributes on a variant.';
  const name = attribute.name.text;
  const advice = first === attribute ? undefined : ADVICE_ON_REPEATS.get(name);
  // UniFFI refuses an exact repeat.
  if (advice && withoutSpaces(first) !== withoutSpaces(attribute))
    return `UniFFI keeps only the first \`${name}\`. ${advice}`;
  return isDefinition(item) ? whyIgnoredOn(item, name, version) : undefined;
}

function mergeTraits(
  item: Item,
  first: Attribute,
  second: Attribute,
  version: Version,
): FixDraft[] {
  if (second === first || second.name.text !== 'Traits' || item.kind === 'variant') return [];
  const last = first.values.at(-1);
  if (!last || !second.values.every(value => isExportable(value.text, version))) return [];
  const known = new Set(first.values.map(value => value.text));
  const added = second.values.filter(value => !known.has(value.text));
  const addition = added.map(value => `, ${value.text}`).join('');
  const edits = [replace(after(last), addition), removeAttribute(item, second)];
  return [{ title: 'Merge it into the first', edits }];
}

function checkAttributes(item: Item, { version, report }: CheckContext): void {
  if (!item.attributes || item.attributes.hasSyntaxError) return;
  const firstByName = new Map<string, Attribute>();
  for (const attribute of item.attributes.items) {
    const first = firstByName.get(attribute.name.text) ?? attribute;
    firstByName.set(attribute.name.text, first);
    const why = whyIgnored(item, attribute, first, version);
    if (why === undefined) continue;
    report(ignoredAttribute, attribute, `${shown(textOf(attribute))} is ignored. ${why}`, {
      unnecessary: true,
      fixes: () => [
        ...mergeTraits(item, first, attribute, version),
        ...withoutAttribute(item, attribute),
      ],
    });
  }
}

export const ignoredAttributeCheck: Check = {
  rules: [ignoredAttribute],
  ...onParsedItems(checkAttributes),
};
