/** Members with one word before their `(`, which the parser takes as the result type. */
import { inNamespace, withNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { ATTRIBUTES } from '../../../uniffi/attributes';
import { NO_RESULT_WORDS } from '../../../uniffi/builtin-types';
import { categoryOf } from '../../model/categories';
import type { Model } from '../../model/model';
import { addAttribute, replace } from '../../syntax/edits';
import { headOf } from '../../syntax/queries';
import { before } from '../../syntax/spans';
import type { Attribute, Definition, Member, TypeNode } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import { changeTo } from '../fixes';

export const missingName: Rule = {
  code: 'missing-name',
  group: 'udl',
  level: 'error',
  summary: 'A function or method lacks its name or its result type.',
  wrong: inNamespace('open();'),
  right: inNamespace('void open();'),
};

export const missingEnumAttribute: Rule = {
  code: 'missing-enum-attribute',
  group: 'udl',
  level: 'error',
  summary: 'An `interface` holds variants but is not marked `[Enum]` or `[Error]`.',
  wrong: withNamespace('interface Price {\n  Free();\n  Cents(u32 amount);\n};'),
  right: withNamespace('[Enum]\ninterface Price {\n  Free();\n  Cents(u32 amount);\n};'),
};

function isMeantAsType(model: Model, type: TypeNode, parent: Definition): boolean {
  const word = type.name.text;
  if (type.parameters || type.optional || NO_RESULT_WORDS.has(word)) return true;
  return word !== parent.name?.text && model.type(word) !== undefined;
}

const isMeantAsConstructor = (word: string, parent: Definition): boolean =>
  categoryOf(parent) === 'object' && ['new', 'init', parent.name?.text].includes(word);

export function checkMissingName(member: Member, { model, report }: CheckContext): void {
  const { kind, type, parent } = member;
  if (member.name || !type) return;
  const word = type.name.text;
  if (isMeantAsType(model, type, parent)) {
    report(missingName, type, `This ${kind} needs a name after its result type.`);
  } else if (isMeantAsConstructor(word, parent)) {
    report(missingName, type, 'A constructor is written `constructor(…)`.', {
      fixes: () => [changeTo(type, 'constructor')],
    });
  } else {
    const example = shown(`void ${word}(…)`);
    const message = `A ${kind} needs a result type and a name. With no result, write ${example}.`;
    report(missingName, type, message, {
      fixes: () => [{ title: 'Insert `void`', edits: [replace(before(type), 'void ')] }],
    });
  }
}

const looksLikeVariant = ({ kind, name, type }: Member): boolean =>
  kind === 'method' && !name && /^[A-Z]/.test(type?.name.text ?? '');

/** A syntax error or an unknown attribute, which are reported by themselves, may hide `Enum`. */
function mayHideEnumAttribute({ piece, attributes }: Definition): boolean {
  const isUnknown = ({ name }: Attribute): boolean => !ATTRIBUTES.has(name.text);
  return piece.faults.length > 0 || (attributes?.items.some(isUnknown) ?? false);
}

function isAllowedOnSomeEnum({ name }: Attribute): boolean {
  const sites = ATTRIBUTES.get(name.text)?.sites;
  return sites !== undefined && (sites.has('variants') || sites.has('enum'));
}

/** An interface whose members are all meant as variants, though it has no `[Enum]`. */
export function isUnmarkedEnum(definition: Definition): boolean {
  const { kind, name, members, attributes } = definition;
  const [first] = members;
  if (kind !== 'interface' || !first || !members.every(looksLikeVariant)) return false;
  // `Till();` in `interface Till` is meant as a constructor.
  if (first.type?.name.text === name?.text) return false;
  if (mayHideEnumAttribute(definition)) return true;
  // With an attribute that no enum can have, such as `[Trait]`, the members are meant as methods.
  return attributes?.items.every(isAllowedOnSomeEnum) ?? true;
}

function enumAttributeFixes(definition: Definition): FixDraft[] {
  const isNamedAsError = definition.name?.text.endsWith('Error');
  const likeliestFirst = isNamedAsError ? ['Error', 'Enum'] : ['Enum', 'Error'];
  return likeliestFirst.map(attribute => ({
    title: `Add \`[${attribute}]\``,
    edits: [addAttribute(definition, attribute)],
  }));
}

export function reportUnmarkedEnum(definition: Definition, { report }: CheckContext): void {
  if (mayHideEnumAttribute(definition)) return;
  const message = 'These members are variants, so the interface needs `[Enum]` or `[Error]`.';
  report(missingEnumAttribute, headOf(definition), message, {
    fixes: () => enumAttributeFixes(definition),
  });
}
