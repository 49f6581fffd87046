/** What follows an attribute's name: nothing, one value, or a list. */
import { withNamespace } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import { EXPORTED_TRAITS, type AttributeFacts } from '../../../uniffi/attributes';
import { RUST_ATTRIBUTE_KINDS } from '../../../uniffi/typedefs';
import { isAvailable } from '../../../uniffi/versions';
import { isExportable } from '../../lowering/attributes';
import { attributeOf } from '../../syntax/queries';
import type { Attribute, Item, Name } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import { changeTo, suggestSpelling } from '../fixes';
import { reportTooNew } from '../needs-newer-uniffi';

export const invalidAttributeValue: Rule = {
  code: 'invalid-attribute-value',
  group: 'udl',
  level: 'error',
  summary: "An attribute's value is missing, unwanted, or not one that it takes.",
  wrong: withNamespace('[Traits=Debug]\ninterface Till {};'),
  right: withNamespace('[Traits=(Debug)]\ninterface Till {};'),
};

const isWord = (text: string): boolean => /^\w+$/.test(text);

/** Writes the same values in the form that the attribute takes. */
function toRightForm(attribute: Attribute, { name, forms }: AttributeFacts): FixDraft[] {
  const values = attribute.values.map(value => value.text);
  if (values.length === 0 || !values.every(isWord)) return [];
  const written = values.join(', ');
  if (forms.list) return [changeTo(attribute, `${name}=(${written})`, { safe: true })];
  if (!forms.value) return [changeTo(attribute, name)];
  return values.length === 1 ? [changeTo(attribute, `${name}=${written}`, { safe: true })] : [];
}

export function reportWrongForm(
  attribute: Attribute,
  facts: AttributeFacts,
  { version, report }: CheckContext,
): void {
  const forms = Object.values(facts.forms).filter(form => isAvailable(form, version));
  const examples = forms.map(form => `\`[${form.example}]\``).join(' or ');
  report(invalidAttributeValue, attribute, `\`${facts.name}\` is written ${examples}.`, {
    fixes: () => toRightForm(attribute, facts),
  });
}

function checkSelfValue(value: Name, { report }: CheckContext): void {
  const isRightWord = value.text === 'ByArc';
  if (isRightWord && !value.quoted) return;
  report(invalidAttributeValue, value, '`Self` takes only `ByArc`, without quotes.', {
    fixes: () => [changeTo(value, 'ByArc', { safe: isRightWord })],
  });
}

function checkRustValue(value: Name, { report }: CheckContext): void {
  const isRightWord = RUST_ATTRIBUTE_KINDS.has(value.text);
  if (isRightWord && value.quoted) return;
  const kinds = [...RUST_ATTRIBUTE_KINDS.keys()].map(kind => `\`"${kind}"\``).join(', ');
  report(invalidAttributeValue, value, `\`Rust\` takes one of ${kinds}.`, {
    fixes: () => (isRightWord ? [changeTo(value, `"${value.text}"`, { safe: true })] : []),
  });
}

function checkTrait(trait: Name, context: CheckContext): void {
  const { version, report } = context;
  if (isExportable(trait.text, version)) return;
  const since = EXPORTED_TRAITS.get(trait.text)?.since;
  if (since !== undefined) {
    return reportTooNew({ span: trait, feature: `\`${trait.text}\``, since }, context);
  }
  const allowed = [...EXPORTED_TRAITS.keys()].filter(name => isExportable(name, version));
  const message = `UniFFI can expose only these traits: ${allowed.join(', ')}.`;
  report(invalidAttributeValue, trait, message, {
    fixes: () => suggestSpelling(trait, allowed).fixes,
  });
}

/** UniFFI reads only the first `Traits`, and none on a flat enum. */
const isTraitListThatIsRead = (item: Item, attribute: Attribute): boolean =>
  item.kind !== 'enum' && attributeOf(item, 'Traits') === attribute;

/** For an attribute that is written in a form that it has. */
export function checkValues(item: Item, attribute: Attribute, context: CheckContext): void {
  const [value] = attribute.values;
  if (!value) return;
  if (attribute.name.text === 'Self') checkSelfValue(value, context);
  if (attribute.name.text === 'Rust') checkRustValue(value, context);
  if (isTraitListThatIsRead(item, attribute)) {
    for (const trait of attribute.values) checkTrait(trait, context);
  }
}
