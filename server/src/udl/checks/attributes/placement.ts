/** Attributes that do not exist, or that are on something they cannot decorate. */
import { inNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { RETIRED_ATTRIBUTES, type RetiredAttribute } from '../../../uniffi/attribute-changes';
import type { AttributeFacts } from '../../../uniffi/attributes';
import { shortVersion } from '../../../uniffi/versions';
import { siteOf } from '../../model/categories';
import type { Attribute, AttributeList, Item } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { attributeRemoval, changeTo, removal, suggestSpelling } from '../fixes';
import { attributesAllowedOn, SITE_TITLES } from './sites';

export const unknownAttribute: Rule = {
  code: 'unknown-attribute',
  group: 'udl',
  level: 'error',
  summary: 'No attribute has this name.',
  explanation: '`[Wrapped]` is the old name of `[Custom]`, and `[Threadsafe]` is no longer needed.',
  wrong: inNamespace('[Asnyc]\nvoid open();'),
  right: inNamespace('[Async]\nvoid open();'),
};

export const misplacedAttribute: Rule = {
  code: 'misplaced-attribute',
  group: 'udl',
  level: 'error',
  summary: 'An attribute is on something that it cannot decorate.',
  wrong: inNamespace('[ByRef]\nvoid open();'),
  right: inNamespace('void open([ByRef] string key);'),
};

function reportRetiredAttribute(
  item: Item,
  attribute: Attribute,
  { until, newName, reason = '' }: RetiredAttribute,
  { project, version, report }: CheckContext,
): void {
  const { name } = attribute;
  const release = `UniFFI ${shortVersion(until)}`;
  const fact =
    newName === undefined
      ? `${release} removed \`${name.text}\`. ${reason}`
      : `${release} renamed \`${name.text}\` to \`${newName}\`.`;
  const isStillAccepted = project.versionOrigin.found < until;
  const checkedAs = `This project's release has it, but is checked as ${shortVersion(version)}.`;
  const message = isStillAccepted ? `${fact} ${checkedAs}` : fact;
  const fix =
    newName === undefined
      ? attributeRemoval(item, attribute, { safe: !isStillAccepted })
      : changeTo(name, newName, { safe: !isStillAccepted });
  report(unknownAttribute, name, message, { fixes: () => [fix] });
}

export function reportUnknownAttribute(
  item: Item,
  attribute: Attribute,
  context: CheckContext,
): void {
  const retired = RETIRED_ATTRIBUTES.get(attribute.name.text);
  if (retired) return reportRetiredAttribute(item, attribute, retired, context);
  const { version, report } = context;
  const site = siteOf(item);
  const candidates = attributesAllowedOn(site, version);
  // While `Enum` or `Error` is misspelt, the interface looks like a plain one.
  if (site === 'interface') candidates.push('Enum', 'Error');
  const { hint, fixes } = suggestSpelling(attribute.name, candidates);
  const alternatives =
    candidates.length > 0
      ? ` Allowed here: ${candidates.join(', ')}.`
      : ` None is allowed on ${SITE_TITLES[site]}.`;
  const message = `There is no attribute ${shown(attribute.name.text)}.${hint || alternatives}`;
  report(unknownAttribute, attribute.name, message, {
    fixes: () => [...fixes, attributeRemoval(item, attribute)],
  });
}

export function reportMisplacedAttribute(
  item: Item,
  attribute: Attribute,
  facts: AttributeFacts,
  { report }: CheckContext,
): void {
  const actual = SITE_TITLES[siteOf(item)];
  const allowed = [...facts.sites.keys()].map(site => SITE_TITLES[site]).join(' or ');
  const message = `\`${facts.name}\` is not allowed on ${actual}, only on ${allowed}.`;
  report(misplacedAttribute, attribute.name, message, {
    fixes: () => [attributeRemoval(item, attribute)],
  });
}

/** On a variant, UniFFI ignores any attribute that its parser can read. It cannot read `A(b)`. */
export function checkVariantAttributes(
  variant: Item,
  list: AttributeList,
  { report }: CheckContext,
): void {
  for (const attribute of list.items) {
    if (attribute.form !== 'call') continue;
    report(misplacedAttribute, attribute, 'A variant takes no attributes.', {
      fixes: () => [attributeRemoval(variant, attribute)],
    });
  }
}

/** UniFFI refuses even an empty list on what can have no attribute. */
export function checkEmptyList(
  item: Item,
  list: AttributeList,
  { version, report }: CheckContext,
): void {
  const site = siteOf(item);
  if (attributesAllowedOn(site, version).length > 0) return;
  const message = `No attribute list is allowed on ${SITE_TITLES[site]}, not even an empty one.`;
  report(misplacedAttribute, list, message, {
    fixes: () => [removal('`[]`', list, { safe: true })],
  });
}
