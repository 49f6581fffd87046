import {
  hasVariants,
  isCertain,
  isUsedAsError,
  partsOf,
  type Anchor,
  type Api,
  type EnumType,
  type Type,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { KOTLIN_QUALIFIES_ENUM_FIELDS_SINCE } from '../../uniffi/binding-changes';
import { generatedName } from '../naming';
import { alternativeName, renameFixes } from '../shared/rename-fixes';

const example = (variant: string): string =>
  withNamespace(
    `dictionary Jar {\n  u32 grams;\n};\n\n[Error]\ninterface Broken {\n  ${variant}(Jar jar);\n};`,
  );

const variantHidesType: Rule = {
  code: 'kotlin-variant-hides-type',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: 'A variant is named like a type that its enum uses.',
  explanation:
    'Each variant is a class inside the sealed class, where it hides the type of the same name: ' +
    'a type of any field, `List`, `Map`, `Set`, or the enum itself. From UniFFI 0.31 the fields ' +
    'of an enum name your types in full, except in a `Box`. Those of an error still do not.',
  wrong: example('Jar'),
  right: example('CrackedJar'),
};

interface UnqualifiedUse {
  readonly anchor: Anchor;
  readonly description: string;
  readonly isQualifiedLater: boolean;
}

const canBeQualified = (api: Api, owner: EnumType, type: Type): boolean =>
  type.kind === 'named' && !type.isBoxed && !isUsedAsError(api, owner);

/** The class by which a field of `owner` names a type, if it does so without the package. */
function unqualifiedClassOf(api: Api, owner: EnumType, type: Type): string | undefined {
  if (type.kind === 'sequence') return 'List';
  if (type.kind === 'map') return 'Map';
  if (type.kind === 'set') return 'Set';
  if (type.kind !== 'named') return undefined;
  const isQualified =
    api.version >= KOTLIN_QUALIFIES_ENUM_FIELDS_SINCE && canBeQualified(api, owner, type);
  const definition = isQualified ? undefined : api.resolve(type);
  return definition && isCertain(definition) ? generatedName(api, 'kotlin', definition) : undefined;
}

/** The first use of each class that the sealed class names without its package. */
function unqualifiedUses(api: Api, type: EnumType): Map<string, UnqualifiedUse> {
  const uses = new Map<string, UnqualifiedUse>();
  uses.set(generatedName(api, 'kotlin', type), {
    anchor: type.origin.head(),
    description: 'its own enum',
    isQualifiedLater: false,
  });
  for (const field of type.variants.flatMap(variant => variant.fields).filter(isCertain)) {
    for (const part of partsOf(field.type)) {
      const className = unqualifiedClassOf(api, type, part);
      if (!className || uses.has(className)) continue;
      uses.set(className, {
        anchor: field.origin.typeName(part),
        description: `the type ${shown(className)}, which a field uses`,
        isQualifiedLater: canBeQualified(api, type, part),
      });
    }
  }
  return uses;
}

export const variantHidesTypeCheck: ApiCheck = {
  rules: [variantHidesType],
  definition(definition, context) {
    const { api } = context;
    if (!hasVariants(definition) || api.viewFor('kotlin').isExcluded(definition)) return;
    const isSealedClass = !definition.isFlat || isUsedAsError(api, definition);
    if (!isSealedClass) return;
    const uses = unqualifiedUses(api, definition);
    for (const variant of definition.variants.filter(isCertain)) {
      const hidden = uses.get(generatedName(api, 'kotlin', variant));
      if (!hidden) continue;
      const problem = `In Kotlin this variant is a class that hides ${hidden.description}.`;
      const message = hidden.isQualifiedLater
        ? `${problem} ${fixedIn(KOTLIN_QUALIFIES_ENUM_FIELDS_SINCE)}`
        : problem;
      const suggestions = [alternativeName(variant)];
      context.report(variantHidesType, variant.origin.head(), message, {
        related: [{ at: hidden.anchor, message: 'Hidden here' }],
        fixes: () => renameFixes(context, variant, { language: 'kotlin', suggestions }),
      });
    }
  },
};
