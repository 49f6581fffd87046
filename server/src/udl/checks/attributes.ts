/** Attributes that are unknown, misplaced, misshapen, repeated, too new or in conflict. */
import type { Project } from '../../project/project';
import {
  ATTRIBUTES,
  BESIDE_ENUM,
  EXPORTED_TRAITS,
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  type AttributeFacts,
  type AttributeForm,
  type Place,
} from '../../uniffi/attributes';
import {
  isAvailable,
  release,
  shortVersion,
  type Availability,
  type Version,
} from '../../uniffi/versions';
import { placeOf } from '../model/types';
import { addAttribute, removeAttribute } from '../syntax/edits';
import { attributeOf, hasAttribute, itemsOf } from '../syntax/queries';
import type { Attribute, Item } from '../syntax/tree';
import type { Check, CheckContext, FixDraft } from './check';
import { changeTo, removal, respelling, shown } from './fixes';
import { inNamespace, udlRule, withNamespace } from './udl-rule';

const open = (attributes: string): string => inNamespace(`${attributes}\nvoid open();`);
const till = (attributes: string): string => withNamespace(`${attributes}\ninterface Till {};`);

const unknownAttribute = udlRule(
  'unknown-attribute',
  'No attribute has this name.',
  open('[Asnyc]'),
  open('[Async]'),
);
const misplacedAttribute = udlRule(
  'misplaced-attribute',
  'An attribute is on something that it cannot decorate.',
  open('[ByRef]'),
  inNamespace('void open([ByRef] string key);'),
);
const invalidAttributeValue = udlRule(
  'invalid-attribute-value',
  "An attribute's value is missing, unwanted, or not one that it takes.",
  till('[Traits=Debug]'),
  till('[Traits=(Debug)]'),
);
const duplicateAttribute = udlRule(
  'duplicate-attribute',
  'An attribute is written twice.',
  open('[Async, Async]'),
  open('[Async]'),
);
const conflictingAttributes = udlRule(
  'conflicting-attributes',
  'Attributes cannot go together, or one needs another.',
  till('[WithForeign]'),
  till('[Trait, WithForeign]'),
);

export const needsNewerUniffi = udlRule(
  'needs-newer-uniffi',
  "Something is allowed only by a later UniFFI than the project's.",
  till('[Remote]'),
  withNamespace('interface Till {};'),
  {
    explanation:
      'The message names the first version that allows it. The status item shows which version is in use and where that came from; the `udl.uniffiVersion` setting and `--uniffi` override it.',
    exampleVersion: '0.28',
  },
);

export const PLACE_TITLES: Readonly<Record<Place, string>> = {
  namespace: 'a namespace',
  dictionary: 'a dictionary',
  enum: 'a flat enum',
  variants: 'an `[Enum]` or `[Error]` interface',
  interface: 'an interface',
  callback: 'a callback interface',
  typedef: 'a typedef',
  function: 'a function',
  method: 'a method',
  constructor: 'a constructor',
  field: 'a field',
  variant: 'a variant',
  'variant-field': "a variant's field",
  argument: 'an argument',
};

/** Names the project's own version, which may be older than the one that the checks follow. */
export const tooNew = (what: string, since: Version, project: Project): string =>
  `${what} needs UniFFI ${shortVersion(since)}, and this project has ${shortVersion(project.versionOrigin.found)}.`;

export const dropping = (item: Item, attribute: Attribute, safe = false): FixDraft => ({
  title: `Remove \`${attribute.name.text}\``,
  edits: [removeAttribute(item, attribute)],
  safe,
});

const namesFor = (place: Place, version: Version): string[] =>
  [...ATTRIBUTES.values()]
    .filter(
      facts =>
        facts.places.has(place) &&
        isAvailable(facts, version) &&
        isAvailable(facts.places.get(place)!, version),
    )
    .map(facts => facts.name);

/** UniFFI refuses even an empty list on what can have no attribute. */
const takesAttributes = (place: Place, version: Version): boolean =>
  namesFor(place, version).length > 0;

function reformed(attribute: Attribute, facts: AttributeFacts): FixDraft[] {
  const values = attribute.values.map(value => value.text);
  if (values.length === 0 || !values.every(value => /^\w+$/.test(value))) return [];
  if (facts.forms.list) return [changeTo(attribute, `${facts.name}=(${values.join(', ')})`, true)];
  if (facts.forms.value)
    return values.length === 1 ? [changeTo(attribute, `${facts.name}=${values[0]}`, true)] : [];
  return [changeTo(attribute, facts.name)];
}

function checkValues(
  item: Item,
  attribute: Attribute,
  { version, project, report }: CheckContext,
): void {
  const [value] = attribute.values;
  const name = attribute.name.text;
  if (name === 'Self' && value && (value.quoted || value.text !== 'ByArc')) {
    report(invalidAttributeValue, value, '`Self` takes only `ByArc`, without quotes.', {
      fixes: () => [changeTo(value, 'ByArc', value.text === 'ByArc')],
    });
  } else if (name === 'Rust' && value && !(value.quoted && RUST_ATTRIBUTE_KINDS.has(value.text))) {
    const kinds = [...RUST_ATTRIBUTE_KINDS.keys()].map(kind => `\`"${kind}"\``).join(', ');
    report(invalidAttributeValue, value, `\`Rust\` takes one of ${kinds}.`, {
      fixes: () =>
        RUST_ATTRIBUTE_KINDS.has(value.text) ? [changeTo(value, `"${value.text}"`, true)] : [],
    });
  } else if (name === 'Traits' && item.kind !== 'enum' && attributeOf(item, name) === attribute) {
    // Only the first list is read, and none on a flat enum.
    const allowed = [...EXPORTED_TRAITS]
      .filter(([, when]) => isAvailable(when, version))
      .map(([trait]) => trait);
    for (const trait of attribute.values.filter(each => !allowed.includes(each.text))) {
      const since = EXPORTED_TRAITS.get(trait.text)?.since;
      if (since) report(needsNewerUniffi, trait, tooNew(`\`${trait.text}\``, since, project));
      else
        report(
          invalidAttributeValue,
          trait,
          `UniFFI can expose only these traits: ${allowed.join(', ')}.`,
          { fixes: () => respelling(trait, allowed).fixes },
        );
    }
  }
}

function checkAttribute(
  item: Item,
  attribute: Attribute,
  place: Place,
  context: CheckContext,
): void {
  const { version, report } = context;
  const { name } = attribute;
  const facts = ATTRIBUTES.get(name.text);
  const drop = (): FixDraft[] => [dropping(item, attribute)];
  if (!facts) {
    // `[Enum]` decides the place, so a misspelling of it stands on a plain interface.
    const names =
      place === 'interface'
        ? [...namesFor(place, version), 'Enum', 'Error']
        : namesFor(place, version);
    const { hint, fixes } = respelling(name, names);
    const allowed =
      names.length > 0
        ? ` These fit here: ${names.join(', ')}.`
        : ` None can stand on ${PLACE_TITLES[place]}.`;
    return report(
      unknownAttribute,
      name,
      `There is no attribute ${shown(name.text)}.${hint || allowed}`,
      { fixes: () => [...fixes, ...drop()] },
    );
  }
  const here = facts.places.get(place);
  if (!here) {
    const places = [...facts.places.keys()].map(each => PLACE_TITLES[each]).join(' or ');
    return report(
      misplacedAttribute,
      name,
      `\`${name.text}\` cannot stand on ${PLACE_TITLES[place]}, only on ${places}.`,
      { fixes: drop },
    );
  }
  // The typedef check rewrites the attributes that were removed.
  if (version >= (facts.until ?? Infinity)) return;
  const form = facts.forms[attribute.form as AttributeForm];
  if (!form) {
    const examples = Object.values(facts.forms)
      .filter(each => isAvailable(each, version))
      .map(each => `\`[${each.example}]\``)
      .join(' or ');
    return report(invalidAttributeValue, attribute, `\`${name.text}\` is written ${examples}.`, {
      fixes: () => reformed(attribute, facts),
    });
  }
  const needs: [Availability, string][] = [
    [facts, `\`${name.text}\``],
    [here, `\`${name.text}\` on ${PLACE_TITLES[place]}`],
    [form, `\`${form.example}\``],
  ];
  const unmet = needs.find(([when]) => !isAvailable(when, version));
  if (unmet)
    report(needsNewerUniffi, attribute, tooNew(unmet[1], unmet[0].since!, context.project), {
      fixes: drop,
    });
  else checkValues(item, attribute, context);
}

const signatureOf = ({ name, form, values }: Attribute): string =>
  JSON.stringify([name.text, form, values.map(value => [value.text, value.quoted])]);

function checkBesideEnum(
  item: Item,
  items: readonly Attribute[],
  { version, project, report }: CheckContext,
): void {
  const others = items.filter(
    each => each.name.text !== 'Enum' && ATTRIBUTES.get(each.name.text)?.places.has('variants'),
  );
  if (others.some(each => version >= (BESIDE_ENUM[each.name.text] ?? Infinity))) return;
  for (const other of others) {
    const name = other.name.text;
    if (name === 'Error') {
      report(
        conflictingAttributes,
        other,
        'An interface is either `[Enum]` or `[Error]`. `[Error]` alone gives variants too.',
        { fixes: () => [dropping(item, attributeOf(item, 'Enum')!, true)] },
      );
    } else if (name === 'Remote' && isAvailable(ATTRIBUTES.get(name)!, version)) {
      report(
        needsNewerUniffi,
        other,
        tooNew('`Remote` beside `Enum`', BESIDE_ENUM[name]!, project),
        { fixes: () => [dropping(item, other)] },
      );
    }
  }
}

function checkConflicts(
  item: Item,
  items: readonly Attribute[],
  place: Place,
  context: CheckContext,
): void {
  const { version, report } = context;
  const conflict = (attribute: Attribute, message: string, ...fixes: FixDraft[]): void =>
    report(conflictingAttributes, attribute, message, {
      fixes: () => [...fixes, dropping(item, attribute)],
    });
  const withForeign = place === 'interface' ? attributeOf(item, 'WithForeign') : undefined;
  const byMutRef =
    place === 'argument' && isAvailable(ATTRIBUTES.get('ByMutRef')!, version)
      ? attributeOf(item, 'ByMutRef')
      : undefined;
  if (place === 'variants' && hasAttribute(item, 'Enum')) {
    checkBesideEnum(item, items, context);
  } else if (
    withForeign &&
    !hasAttribute(item, 'Trait') &&
    items.every(each => ATTRIBUTES.has(each.name.text))
  ) {
    conflict(withForeign, '`WithForeign` needs `Trait` beside it.', {
      title: 'Add `Trait`',
      edits: [addAttribute(item, 'Trait')],
      safe: true,
    });
  } else if (withForeign && hasAttribute(item, 'Remote') && version >= release(33)) {
    conflict(withForeign, 'Foreign code cannot implement a `[Remote]` trait.');
  } else if (byMutRef && item.kind === 'argument') {
    if (hasAttribute(item, 'ByRef'))
      conflict(byMutRef, 'An argument is either `ByRef` or `ByMutRef`.');
    else if (hasAttribute(item.parent, 'Async'))
      conflict(byMutRef, 'An `[Async]` function cannot borrow an argument with `ByMutRef`.');
  } else if (place === 'typedef' && version >= TYPEDEF_EXTERN_UNTIL) {
    const [, second] = items.filter(
      each => each.name.text === 'Custom' || each.name.text === 'External',
    );
    if (second)
      conflict(
        second,
        'A typedef takes one attribute. For a custom type of another crate, write `[Custom="crate_name"]`.',
      );
  }
}

function checkItem(item: Item, context: CheckContext): void {
  const list = item.attributes!;
  const place = placeOf(item);
  if (place === 'variant') {
    // UniFFI ignores whatever its parser can read here.
    for (const each of list.items)
      if (each.form === 'call')
        context.report(misplacedAttribute, each, 'A variant takes no attributes.', {
          fixes: () => [dropping(item, each)],
        });
    return;
  }
  if (list.items.length === 0 && !takesAttributes(place, context.version)) {
    context.report(
      misplacedAttribute,
      list,
      `No attribute list can stand on ${PLACE_TITLES[place]}, not even an empty one.`,
      { fixes: () => [removal('`[]`', list, true)] },
    );
  }
  const distinct = new Map<string, Attribute>();
  for (const attribute of list.items) {
    const signature = signatureOf(attribute);
    if (distinct.has(signature)) {
      context.report(
        duplicateAttribute,
        attribute,
        `${shown(attribute.name.text)} is already in this list.`,
        { fixes: () => [dropping(item, attribute, true)] },
      );
    } else {
      distinct.set(signature, attribute);
      checkAttribute(item, attribute, place, context);
    }
  }
  checkConflicts(item, [...distinct.values()], place, context);
}

export const attributeCheck: Check = {
  rules: [
    unknownAttribute,
    misplacedAttribute,
    invalidAttributeValue,
    duplicateAttribute,
    conflictingAttributes,
    needsNewerUniffi,
  ],
  definition(definition, context) {
    for (const item of itemsOf(definition)) {
      const member = item.kind === 'argument' ? item.parent : item;
      if (item.attributes && !item.attributes.garbled && !('garbled' in member && member.garbled))
        checkItem(item, context);
    }
  },
};
