/** A typedef without `[Custom]`, where the word after `typedef` is a kind and not a type. */
import { inNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { ATTRIBUTES } from '../../../uniffi/attributes';
import { BUILTIN_TYPES, KEYWORD_TYPES } from '../../../uniffi/builtin-types';
import {
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS,
  TYPEDEF_KINDS_SINCE,
  usualWordFor,
} from '../../../uniffi/typedefs';
import { WEBIDL_TYPES } from '../../foreign-words';
import type { Model } from '../../model/model';
import { itemsInUsersOf } from '../../model/references';
import { isCompoundName, isEscaped, isSimpleType } from '../../model/types';
import { addAttribute, remove, replace } from '../../syntax/edits';
import { typesIn, usedType } from '../../syntax/queries';
import { textOf } from '../../syntax/spans';
import type { Attribute, Definition, TypeNode } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import { changeTo, suggestSpelling } from '../fixes';
import { reportTooNew, type FeatureUse } from '../needs-newer-uniffi';
import type { Typedef } from './typedef';

export const typedefAlias: Rule = {
  code: 'typedef-alias',
  group: 'udl',
  level: 'error',
  summary: 'A `typedef` is used as an alias.',
  explanation:
    'UDL has no aliases. A typedef either declares a type from elsewhere by its kind ' +
    '(`typedef record Name;`), or with `[Custom]` a Rust type of your own that is passed as a ' +
    'built-in one. That must be a newtype: a Rust `type` alias gives conflicting trait ' +
    'implementations.',
  wrong: inNamespace('Codes codes();', 'typedef sequence<u32> Codes;'),
  right: inNamespace('sequence<u32> codes();'),
};

function inlineAlias(model: Model, typedef: Typedef): FixDraft[] {
  const name = typedef.name.text;
  const types = itemsInUsersOf(model, name).flatMap(item => typesIn(usedType(item)));
  const uses = types.filter(type => type.name.text === name);
  // That would give `T??`.
  if (typedef.type.optional && uses.some(use => use.optional)) return [];
  const aliased = textOf(typedef.type);
  const edits = [...uses.map(use => replace(use.name, aliased)), remove(typedef)];
  return [{ title: `Write ${shown(aliased)} wherever \`${name}\` is used`, edits }];
}

function reportAlias(typedef: Typedef, { model, report }: CheckContext): void {
  const makeCustom = {
    title: 'Make it a custom type (Rust needs a newtype)',
    edits: [addAttribute(typedef, 'Custom')],
  };
  const message =
    'A `typedef` is not an alias. ' +
    'Write the type where it is used, or add `[Custom]` and define a newtype in Rust.';
  report(typedefAlias, typedef.type, message, {
    fixes: () => [...inlineAlias(model, typedef), makeCustom],
  });
}

function kindFixes(type: TypeNode): readonly FixDraft[] {
  if (type.name.text === 'object') return [changeTo(type, 'interface', { safe: true })];
  return suggestSpelling(type.name, TYPEDEF_KINDS.keys()).fixes;
}

const namesType = (model: Model, { name, parameters }: TypeNode): boolean =>
  parameters !== undefined || BUILTIN_TYPES.has(name.text) || model.type(name.text) !== undefined;

function reportMissingKind(typedef: Typedef, context: CheckContext): void {
  const { type, attributes } = typedef;
  if (!attributes && namesType(context.model, type)) return reportAlias(typedef, context);
  const message =
    "Without `[Custom]`, a typedef names the type's kind: " +
    '`record`, `enum`, `interface`, `trait` or `trait_with_foreign`.';
  context.report(typedefAlias, type, message, { fixes: () => kindFixes(type) });
}

/** Rewrites `typedef record Name;` in the form that came before it. */
function toRustAttribute(typedef: Definition, type: TypeNode): FixDraft[] {
  const word = usualWordFor(TYPEDEF_KINDS.get(type.name.text), RUST_ATTRIBUTE_KINDS);
  if (word === undefined) return [];
  const attribute = `Rust="${word}"`;
  const edits = [addAttribute(typedef, attribute), replace(type, 'extern')];
  return [{ title: `Change to \`[${attribute}]\``, edits, safe: true }];
}

/** `type` is one of `TYPEDEF_KINDS`, which UDL has not always had. */
export const typedefKindUse = (typedef: Definition, type: TypeNode): FeatureUse => ({
  span: type,
  feature: `\`typedef ${type.name.text}\``,
  since: TYPEDEF_KINDS_SINCE,
  fixes: () => toRustAttribute(typedef, type),
});

/** What UniFFI's parser takes as an identifier, and not as a type of its own. */
function isIdentifier(type: TypeNode): boolean {
  const word = type.name.text;
  if (!isSimpleType(type) || isCompoundName(word)) return false;
  const isKeyword = WEBIDL_TYPES.has(word) || KEYWORD_TYPES.has(word);
  return !isKeyword || isEscaped(type);
}

const isForTypedefs = ({ name }: Attribute): boolean =>
  ATTRIBUTES.get(name.text)?.sites.has('typedef') ?? false;

export function checkOutsideTypedef(typedef: Typedef, context: CheckContext): void {
  const { version } = context;
  const { type } = typedef;
  const attributes = typedef.attributes?.items ?? [];
  // An attribute that is wrong, and is reported by itself, may have been meant as `Custom`.
  if (typedef.attributes?.hasSyntaxError || !attributes.every(isForTypedefs)) return;
  if (!isIdentifier(type)) return reportMissingKind(typedef, context);
  // In the old form the attribute gives the kind, and any identifier will do in place of `extern`.
  if (version < TYPEDEF_EXTERN_UNTIL && attributes.length > 0) return;
  if (!TYPEDEF_KINDS.has(type.name.text)) return reportMissingKind(typedef, context);
  if (version < TYPEDEF_KINDS_SINCE) reportTooNew(typedefKindUse(typedef, type), context);
}
