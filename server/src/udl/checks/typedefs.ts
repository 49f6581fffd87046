/** A typedef declares a custom or an outside type, in the form of the project's version. */
import type { FixContext } from '../../diagnostics/diagnostic';
import {
  ATTRIBUTES,
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS,
  TYPEDEF_KINDS_SINCE,
} from '../../uniffi/attributes';
import { BUILTIN_TYPES, KEYWORD_TYPES } from '../../uniffi/builtin-types';
import { shortVersion } from '../../uniffi/versions';
import { WEBIDL_TYPES } from '../foreign-words';
import { definitionNamed } from '../lowering';
import { insertAbove } from '../model/layout';
import type { Model } from '../model/model';
import { externalTypedef } from '../model/outside';
import { isEscaped, outsideTypeOf, resolveType } from '../model/types';
import { addAttribute, remove, replace, withDocs } from '../syntax/edits';
import {
  attributeOf,
  attributeValue,
  hasAttribute,
  itemsOf,
  typesIn,
  usedType,
} from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Attribute, Definition, TypeNode } from '../syntax/tree';
import { needsNewerUniffi, tooNew } from './attributes';
import type { Check, CheckContext, FixDraft } from './check';
import { removal, respelling, shown } from './fixes';
import { syntaxRule } from './syntax-faults';
import { inNamespace, udlRule, withNamespace } from './udl-rule';

const typedefAlias = udlRule(
  'typedef-alias',
  'A `typedef` is used as an alias.',
  inNamespace('Codes codes();', 'typedef sequence<u32> Codes;'),
  inNamespace('sequence<u32> codes();'),
  {
    explanation:
      'UDL has no aliases. A typedef either declares a type from elsewhere by its kind (`typedef record Name;`), or with `[Custom]` a Rust type of your own that travels as a built-in one. That must be a newtype: a Rust `type` alias gives conflicting trait implementations.',
  },
);

const removedSyntax = udlRule(
  'removed-typedef-form',
  'A typedef has a form that UniFFI 0.29 removed.',
  withNamespace('[ExternalInterface="bank"]\ntypedef extern Account;'),
  withNamespace('[External="bank"]\ntypedef interface Account;'),
  {
    explanation:
      '`typedef extern`, `[Rust=…]`, `[ExternalInterface]`, `[ExternalTrait]` and their `Export` forms became `typedef KIND Name;`. The fix looks the kind up in the other crate\'s UDL, and is part of "fix all" where it finds it.',
  },
);

const customBeforeType = udlRule(
  'custom-type-order',
  'A `[Custom]` typedef names a type that is defined below it.',
  withNamespace('[Custom]\ntypedef Item Gift;\n\ndictionary Item {};'),
  withNamespace('dictionary Item {};\n\n[Custom]\ntypedef Item Gift;'),
  { explanation: 'This is the one place where the order of definitions matters.' },
);

const usualWord = (kind: string | undefined): string | undefined =>
  [...TYPEDEF_KINDS].find(([, each]) => each === kind)?.[0];

const isRemoved = (attribute: Attribute): boolean =>
  ATTRIBUTES.get(attribute.name.text)?.until !== undefined;

/** What UniFFI's parser takes as a plain name. */
const isPlainWord = (type: TypeNode): boolean =>
  !type.parameters &&
  !type.arraySuffix &&
  !/[ (]/.test(type.name.text) &&
  (isEscaped(type) || !(WEBIDL_TYPES.has(type.name.text) || KEYWORD_TYPES.has(type.name.text)));

function migrations(
  typedef: Definition,
  type: TypeNode,
  { version }: CheckContext,
  { neighbours }: FixContext,
): FixDraft[] {
  const { crate, kind } = outsideTypeOf(typedef);
  const name = typedef.name!.text;
  const rewrite = (attribute: string | undefined, word: string, safe: boolean): FixDraft => ({
    title: `Change to \`${attribute ? `[${attribute}] ` : ''}typedef ${word} ${name}\``,
    edits: [
      ...(typedef.attributes
        ? [attribute ? replace(typedef.attributes, `[${attribute}]`) : remove(typedef.attributes)]
        : []),
      replace(type, word),
    ],
    safe,
  });
  const found = neighbours
    .filter(each => each.crate.libName === crate?.replaceAll('-', '_'))
    .map(each => definitionNamed(each.api, name))
    .find(Boolean);
  const parts = found && externalTypedef(found, crate!, version);
  if (parts) return [rewrite(parts.attribute, parts.kind, true)];
  const attribute = crate === undefined ? undefined : `External="${crate}"`;
  if (kind === 'trait' && crate !== undefined)
    return ['trait', 'trait_with_foreign'].map(word => rewrite(attribute, word, false));
  const word = kind === 'callback' ? 'callback' : usualWord(kind);
  return word
    ? [rewrite(attribute, word, true)]
    : ['record', 'enum', 'interface'].map(each => rewrite(attribute, each, false));
}

function inlining(model: Model, typedef: Definition, type: TypeNode): FixDraft[] {
  const name = typedef.name!.text;
  const uses = model
    .usersOf(name)
    .flatMap(itemsOf)
    .flatMap(item => typesIn(usedType(item)))
    .filter(use => use.name.text === name);
  if (type.optional && uses.some(use => use.optional)) return [];
  return [
    {
      title: `Write ${shown(textOf(type))} wherever \`${name}\` is used`,
      edits: [...uses.map(use => replace(use.name, textOf(type))), remove(typedef)],
    },
  ];
}

function reportNoKind(typedef: Definition, type: TypeNode, { model, report }: CheckContext): void {
  const isType =
    type.parameters !== undefined ||
    BUILTIN_TYPES.has(type.name.text) ||
    model.type(type.name.text) !== undefined;
  if (isType && !typedef.attributes) {
    const custom = {
      title: 'Make it a custom type (Rust needs a newtype)',
      edits: [addAttribute(typedef, 'Custom')],
    };
    const message =
      'A `typedef` is not an alias. Write the type where it is used, or add `[Custom]` and define a newtype in Rust.';
    return report(typedefAlias, type, message, {
      fixes: () => [...inlining(model, typedef, type), custom],
    });
  }
  const { fixes } = respelling(type.name, TYPEDEF_KINDS.keys());
  const message =
    "Without `[Custom]`, a typedef names the type's kind: `record`, `enum`, `interface`, `trait` or `trait_with_foreign`.";
  report(typedefAlias, type, message, {
    fixes: () =>
      type.name.text === 'object'
        ? [{ title: 'Change to `interface`', edits: [replace(type, 'interface')], safe: true }]
        : fixes,
  });
}

function checkCustom(typedef: Definition, type: TypeNode, { model, report }: CheckContext): void {
  const { typeAttributes } = typedef;
  if (typeAttributes)
    report(syntaxRule('unsupported-webidl'), typeAttributes, 'A type takes no attributes.', {
      fixes: () => [removal('the attributes', typeAttributes)],
    });
  for (const node of typesIn(type)) {
    const used = resolveType(model, { ...node, optional: false });
    if (used.kind !== 'named' || model.precedes(used.definition, typedef)) continue;
    const later = used.definition;
    if (later === typedef) {
      report(customBeforeType, node, 'A custom type cannot travel as itself.');
    } else {
      const edits = [insertAbove(typedef, textOf(withDocs(later))), remove(withDocs(later))];
      report(customBeforeType, node, `${shown(used.name)} must be defined above this typedef.`, {
        fixes: () => [{ title: `Move \`${used.name}\` above the typedef`, edits }],
      });
    }
  }
}

/** Rewrites `typedef record Name;` in the form that came before it. */
export function toRustAttribute(typedef: Definition, type: TypeNode): FixDraft[] {
  const wanted = TYPEDEF_KINDS.get(type.name.text);
  const [word] = [...RUST_ATTRIBUTE_KINDS].find(([, kind]) => kind === wanted) ?? [];
  if (word === undefined) return [];
  const edits = [addAttribute(typedef, `Rust="${word}"`), replace(type, 'extern')];
  return [{ title: `Change to \`[Rust="${word}"]\``, edits, safe: true }];
}

function checkOutside(typedef: Definition, type: TypeNode, context: CheckContext): void {
  const { version, report } = context;
  const known = (typedef.attributes?.items ?? []).filter(each =>
    ATTRIBUTES.get(each.name.text)?.places.has('typedef'),
  );
  // An attribute that is misspelt, and reported as such, may have been `Custom`.
  if (known.length !== (typedef.attributes?.items.length ?? 0) || typedef.attributes?.garbled)
    return;
  if (!isPlainWord(type)) return reportNoKind(typedef, type, context);
  if (version < TYPEDEF_EXTERN_UNTIL && known.length > 0) return;
  if (!TYPEDEF_KINDS.has(type.name.text)) return reportNoKind(typedef, type, context);
  if (version < TYPEDEF_KINDS_SINCE) {
    report(
      needsNewerUniffi,
      type,
      tooNew(`\`typedef ${type.name.text}\``, TYPEDEF_KINDS_SINCE, context.project),
      { fixes: () => toRustAttribute(typedef, type) },
    );
  }
}

export const typedefCheck: Check = {
  rules: [typedefAlias, removedSyntax, customBeforeType],
  definition(typedef, context) {
    const { type } = typedef;
    if (typedef.kind !== 'typedef' || !type || !typedef.name) return;
    const custom = hasAttribute(typedef, 'Custom');
    const removed = typedef.attributes?.items.find(isRemoved);
    if (
      context.version >= TYPEDEF_EXTERN_UNTIL &&
      (removed || (!custom && type.name.text === 'extern'))
    ) {
      const what = removed ? `[${removed.name.text}]` : 'typedef extern';
      const example = attributeOf(typedef, 'Rust')
        ? ''
        : `[External="${attributeValue(typedef, removed?.name.text ?? 'External')?.text ?? 'crate_name'}"] `;
      const message = `UniFFI ${shortVersion(TYPEDEF_EXTERN_UNTIL)} removed \`${what}\`. Name the type's kind, as in ${shown(`${example}typedef ${usualWord(outsideTypeOf(typedef).kind) ?? 'record'} ${typedef.name.text};`)}.`;
      context.report(removedSyntax, removed?.name ?? type, message, {
        fixes: extras => migrations(typedef, type, context, extras),
      });
    } else if (custom) {
      checkCustom(typedef, type, context);
    } else {
      checkOutside(typedef, type, context);
    }
  },
};
