/** Checks each attribute by the table in uniffi/attributes.ts, and then the list as a whole. */
import { inNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { ATTRIBUTES, isAttributeForm } from '../../../uniffi/attributes';
import { siteOf } from '../../model/categories';
import type { Attribute, AttributeList, Item } from '../../syntax/tree';
import type { Check, CheckContext } from '../check';
import { attributeRemoval } from '../fixes';
import { needsNewerUniffi, reportTooNew } from '../needs-newer-uniffi';
import { onParsedItems } from '../parsed-items';
import { checkConflicts, conflictingAttributes } from './conflicts';
import {
  checkEmptyList,
  checkVariantAttributes,
  misplacedAttribute,
  reportMisplacedAttribute,
  reportUnknownAttribute,
  unknownAttribute,
} from './placement';
import { SITE_TITLES } from './sites';
import { checkValues, invalidAttributeValue, reportWrongForm } from './values';

const duplicateAttribute: Rule = {
  code: 'duplicate-attribute',
  group: 'udl',
  level: 'error',
  summary: 'An attribute is written twice.',
  wrong: inNamespace('[Async, Async]\nvoid open();'),
  right: inNamespace('[Async]\nvoid open();'),
};

/** Reports only the first thing that is wrong with it. */
function checkAttribute(item: Item, attribute: Attribute, context: CheckContext): void {
  const { version } = context;
  const facts = ATTRIBUTES.get(attribute.name.text);
  if (!facts) return reportUnknownAttribute(item, attribute, context);

  const site = siteOf(item);
  const onThisSite = facts.sites.get(site);
  if (!onThisSite) return reportMisplacedAttribute(item, attribute, facts, context);

  // The check of typedefs reports the attributes that were removed, and rewrites them.
  if (version >= (facts.until ?? Infinity)) return;

  const form = isAttributeForm(attribute.form) ? facts.forms[attribute.form] : undefined;
  if (!form) return reportWrongForm(attribute, facts, context);

  const requirements = [
    { feature: `\`${facts.name}\``, since: facts.since ?? 0 },
    { feature: `\`${facts.name}\` on ${SITE_TITLES[site]}`, since: onThisSite.since ?? 0 },
    { feature: `\`${form.example}\``, since: form.since ?? 0 },
  ];
  const unmet = requirements.find(({ since }) => version < since);
  if (unmet) {
    const fixes = () => [attributeRemoval(item, attribute)];
    return reportTooNew({ ...unmet, span: attribute, fixes }, context);
  }

  checkValues(item, attribute, context);
}

function reportDuplicate(item: Item, attribute: Attribute, { report }: CheckContext): void {
  report(duplicateAttribute, attribute, `${shown(attribute.name.text)} is already in this list.`, {
    fixes: () => [attributeRemoval(item, attribute, { safe: true })],
  });
}

/** UniFFI takes two attributes as duplicates only if their values are the same too. */
const identityOf = ({ name, form, values }: Attribute): string =>
  JSON.stringify([name.text, form, values.map(value => [value.text, value.quoted])]);

function checkList(item: Item, list: AttributeList, context: CheckContext): void {
  if (item.kind === 'variant') return checkVariantAttributes(item, list, context);
  if (list.items.length === 0) return checkEmptyList(item, list, context);
  const distinct = new Map<string, Attribute>();
  for (const attribute of list.items) {
    const identity = identityOf(attribute);
    if (distinct.has(identity)) {
      reportDuplicate(item, attribute, context);
    } else {
      distinct.set(identity, attribute);
      checkAttribute(item, attribute, context);
    }
  }
  checkConflicts(item, [...distinct.values()], context);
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
  ...onParsedItems((item, context) => {
    const list = item.attributes;
    if (list && !list.hasSyntaxError) checkList(item, list, context);
  }),
};
