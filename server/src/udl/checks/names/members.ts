/** The names of an interface's methods, constructors and variants. */
import { upperCamelCase } from '../../../base/casing';
import { shown } from '../../../diagnostics/messages';
import { KEYWORD_TYPES } from '../../../uniffi/builtin-types';
import { FOREIGN_TRAIT_CONSTRUCTORS_UNTIL } from '../../../uniffi/udl-changes';
import type { Version } from '../../../uniffi/versions';
import { WEBIDL_MODIFIERS, WEBIDL_TYPES } from '../../foreign-words';
import { categoryOf } from '../../model/categories';
import { isCompoundName } from '../../model/types';
import { addAttribute } from '../../syntax/edits';
import { hasAttribute, headOf, nameOf } from '../../syntax/queries';
import { textOf } from '../../syntax/spans';
import type { Definition, Member, Name } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import { changeTo } from '../fixes';
import { duplicateName, firstDeclared, reservedName, traitConstructor } from './rules';

/** UniFFI's parser reads a variant's name as a result type, so its own words will not do. */
function isKeywordAsVariant(word: string): boolean {
  if (word === 'Error') return false;
  const isType = WEBIDL_TYPES.has(word) || KEYWORD_TYPES.has(word) || isCompoundName(word);
  return isType || WEBIDL_MODIFIERS.has(word) || word === 'undefined';
}

function renameVariant(name: Name): FixDraft {
  const suffix = /^[a-z]/.test(name.text) ? '' : 'Value';
  return changeTo(name, upperCamelCase(name.text) + suffix);
}

function checkVariantName(name: Name, { report }: CheckContext): void {
  // As written, since an escaped word is no keyword.
  if (!isKeywordAsVariant(textOf(name))) return;
  const word = shown(name.text);
  const message = `UniFFI's parser takes ${word} as a keyword, so it cannot name a variant.`;
  report(reservedName, name, message, { fixes: () => [renameVariant(name)] });
}

function refusesConstructors(definition: Definition, version: Version): boolean {
  const category = categoryOf(definition);
  if (category === 'foreign-trait') return version >= FOREIGN_TRAIT_CONSTRUCTORS_UNTIL;
  return category === 'trait';
}

function nameConstructor(member: Member): FixDraft {
  const attribute = `Name=with_${member.arguments[0]?.name?.text ?? 'defaults'}`;
  return { title: `Add \`[${attribute}]\``, edits: [addAttribute(member, attribute)] };
}

function reportSecondMember(
  second: Member,
  name: string,
  first: Member,
  { report }: CheckContext,
): void {
  const isPlainConstructor = second.kind === 'constructor' && !hasAttribute(second, 'Name');
  const message = isPlainConstructor
    ? 'An interface has one plain constructor. Give this one a name with `[Name=…]`.'
    : `This interface already has a member ${shown(name)}, and UDL has no overloading.`;
  report(duplicateName, headOf(second), message, {
    related: firstDeclared(first),
    fixes: () => (isPlainConstructor ? [nameConstructor(second)] : []),
  });
}

export function checkMemberNames(definition: Definition, context: CheckContext): void {
  const { version, report } = context;
  const firstByName = new Map<string, Member>();
  for (const member of definition.members) {
    const name = nameOf(member);
    if (member.hasSyntaxError || name === undefined) continue;
    const first = firstByName.get(name);
    if (member.kind === 'variant' && member.name) {
      checkVariantName(member.name, context);
    } else if (member.kind === 'method' && name === 'new') {
      const message =
        'A method cannot be called `new`, which is the name of the plain constructor.';
      report(reservedName, headOf(member), message);
    } else if (member.kind === 'constructor' && refusesConstructors(definition, version)) {
      const message = 'A trait has no constructors. Return it from a function in the namespace.';
      report(traitConstructor, headOf(member), message);
    } else if (!first) {
      firstByName.set(name, member);
    } else if (definition.kind !== 'callback') {
      // UniFFI accepts a repeat in a callback interface, where `duplicate-member` reports it.
      reportSecondMember(member, name, first, context);
    }
  }
}
