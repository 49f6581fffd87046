/** Words that UniFFI reads and then takes no notice of. */
import { EXPORTED_TRAITS } from '../../../language/attributes';
import { isAvailable, release, shortVersion, type Version } from '../../../language/versions';
import { categoryOf, hasVariants, returnsNothing } from '../../../model/types';
import { REMOTE_SINCE, REMOTE_TRAITS_SINCE } from '../../../rust/contract';
import { remove, removeAttribute, replace } from '../../../syntax/edits';
import { hasAttribute } from '../../../syntax/queries';
import { after, cover, textOf, tokenIndexAt } from '../../../syntax/spans';
import type {
  Argument,
  Attribute,
  Definition,
  Item,
  Member,
  Name,
  Span,
} from '../../../syntax/tree';
import { removal, shown } from '../../fixes';
import type { Check, CheckContext, FixDraft } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { soundItems } from '../questions';
import { withoutAttribute } from '../shared-fixes';
import { acceptedRule } from '../target-rule';

const errors = '[Error]\nenum Closed { "Sunday" };\n\n[Error]\nenum SoldOut { "Bread" };';

const ignoredAttribute = acceptedRule(
  'lint',
  'ignored-attribute',
  'An attribute has no effect.',
  inNamespace('[Throws=Closed, Throws=SoldOut]\nvoid buy();', errors),
  inNamespace('[Throws=BuyError]\nvoid buy();', '[Error]\nenum BuyError { "Closed", "SoldOut" };'),
  {
    level: 'warning',
    evidence: undefined,
    explanation:
      'UniFFI keeps only the first `Throws`, `Name` or `Traits`. It also passes over any attribute on a variant, `Enum` and `Traits` on a flat ' +
      '`enum`, and `Remote` on a `[Trait]` before 0.33. The generated code is the same without them.',
  },
);

const ignoredKeyword = acceptedRule(
  'lint',
  'ignored-keyword',
  'A keyword or a `?` has no effect.',
  inNamespace('void buy(optional string coupon);'),
  inNamespace('void buy(optional string? coupon = null);'),
  {
    level: 'warning',
    evidence: undefined,
    explanation:
      '`optional` only introduces a default: without one the caller must still pass the argument. UniFFI also passes over `static` on a variant, ' +
      "`required` on a field that has a default, and a `?` after `void` or after a variant's name.",
  },
);

const FLAT_ENUM_TRAITS_READ_SINCE = release(30);

const AFTER_THE_FIRST: ReadonlyMap<string, string> = new Map([
  ['Throws', 'A function throws one type; make one error enum that covers both.'],
  ['Name', 'A constructor has one name.'],
  ['Traits', 'List them all in one.'],
]);

function whyIgnoredOn(definition: Definition, name: string, version: Version): string | undefined {
  if (definition.kind === 'enum') {
    if (name === 'Enum')
      return 'An `enum` is one already; `[Enum]` is for an `interface` of variants.';
    if (name === 'Traits' && version >= FLAT_ENUM_TRAITS_READ_SINCE)
      return 'UniFFI reads it only on an `[Enum] interface`, not on a flat `enum`.';
  } else if (
    name === 'Remote' &&
    categoryOf(definition) === 'trait' &&
    version >= REMOTE_SINCE &&
    version < REMOTE_TRAITS_SINCE
  ) {
    return `A trait can be remote from UniFFI ${shortVersion(REMOTE_TRAITS_SINCE)}.`;
  } else if (
    name === 'Enum' &&
    hasAttribute(definition, 'Error') &&
    definition.attributes!.items.length > 2
  ) {
    return '`[Error]` makes an enum by itself.';
  }
  return undefined;
}

/** A second `Traits` is best folded into the first. */
function merged(item: Item, first: Attribute, second: Attribute, version: Version): FixDraft[] {
  const last = first.values.at(-1);
  const isExportable = ({ text }: Name): boolean =>
    EXPORTED_TRAITS.has(text) && isAvailable(EXPORTED_TRAITS.get(text)!, version);
  if (second.name.text !== 'Traits' || !last || !second.values.every(isExportable)) return [];
  const known = new Set(first.values.map(value => value.text));
  const added = second.values
    .filter(value => !known.has(value.text))
    .map(value => `, ${value.text}`);
  return [
    {
      title: 'Merge it into the first',
      edits: [replace(after(last), added.join('')), removeAttribute(item, second)],
    },
  ];
}

const spelling = (attribute: Attribute): string => textOf(attribute).replace(/\s/g, '');

function checkAttributes(item: Item, { version, report }: CheckContext): void {
  const firsts = new Map<string, Attribute>();
  for (const attribute of item.attributes!.items) {
    const name = attribute.name.text;
    const first = firsts.get(name);
    if (!first) firsts.set(name, attribute);
    let why: string | undefined;
    if (item.kind === 'variant') why = 'UniFFI reads no attributes on a variant.';
    // UniFFI refuses an exact repeat.
    else if (first && AFTER_THE_FIRST.has(name) && spelling(first) !== spelling(attribute))
      why = `UniFFI keeps only the first \`${name}\`. ${AFTER_THE_FIRST.get(name)}`;
    else if ('members' in item) why = whyIgnoredOn(item, name, version);
    if (!why) continue;
    report(ignoredAttribute, attribute, `${shown(textOf(attribute))} is ignored. ${why}`, {
      unnecessary: true,
      fixes: () => [
        ...(first && item.kind !== 'variant' ? merged(item, first, attribute, version) : []),
        ...withoutAttribute(item, attribute),
      ],
    });
  }
}

function checkOptional(argument: Argument, keyword: Span, { report }: CheckContext): void {
  const { type, name, parent } = argument;
  if (argument.default || !type || !name) return;
  const mark = type.optional ? [] : [replace(after(type), '?')];
  const isField = parent.kind === 'variant';
  const advice = isField
    ? 'A field that may be absent has a type ending in `?`.'
    : 'Without a default, the caller must still pass this argument.';
  const meant: FixDraft = isField
    ? { title: 'Make the type optional', edits: [remove(keyword), ...mark] }
    : { title: 'Default to `null`', edits: [...mark, replace(after(name), ' = null')] };
  report(ignoredKeyword, keyword, `\`optional\` is ignored. ${advice}`, {
    unnecessary: true,
    fixes: () => [...(isField && type.optional ? [] : [meant]), removal('`optional`', keyword)],
  });
}

/** The `?` that follows a word, if one does. */
function markAfter(word: Span): Span | undefined {
  const next = word.piece.tokens[tokenIndexAt(word.piece.tokens, word.end)];
  return next?.kind === '?' ? next : undefined;
}

function checkMember(member: Member, { report }: CheckContext): void {
  const [word] = member.modifiers;
  const ignore = (span: Span, why: string, fix: FixDraft): void =>
    report(ignoredKeyword, span, `\`${textOf(span)}\` is ignored. ${why}`, {
      unnecessary: true,
      fixes: () => [fix],
    });
  if (word?.text === 'static' && member.kind === 'variant')
    ignore(word, 'It means nothing on a variant.', removal('`static`', word, true));
  if (word?.text === 'required' && member.default)
    ignore(word, 'A field with a default can be left out.', removal('`required`', word));
  const head =
    member.kind === 'variant'
      ? member.name
      : member.type?.optional && returnsNothing(member)
        ? member.type.name
        : undefined;
  const mark = head && !head.quoted ? markAfter(head) : undefined;
  if (mark) {
    const why =
      member.kind === 'variant' ? 'A variant cannot be optional.' : 'The function returns nothing.';
    ignore(mark, why, {
      title: 'Remove `?`',
      edits: [replace(cover(after(head!), mark), '')],
      safe: true,
    });
  }
}

export const ignoredCheck: Check = {
  rules: [ignoredAttribute, ignoredKeyword],
  definition(definition, context) {
    for (const item of soundItems(definition)) {
      const takesAttributes =
        item.kind !== 'variant' || (definition.kind === 'interface' && hasVariants(definition));
      if (item.attributes && !item.attributes.garbled && takesAttributes)
        checkAttributes(item, context);
      if (item.kind === 'argument') {
        if (item.optionalKeyword) checkOptional(item, item.optionalKeyword, context);
      } else if ('modifiers' in item) {
        checkMember(item, context);
      }
    }
  },
};
