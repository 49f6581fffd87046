/** What a project's release lacks, where it is older than the one that the other checks follow. */
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { attributeExists, ATTRIBUTES, isAllowedOn } from '../../uniffi/attributes';
import {
  ASYNC_TRAIT_METHODS_SINCE,
  BYTES_SINCE,
  MAP_KEY_TYPES_SINCE,
  OBJECTS_IN_DICTIONARIES_SINCE,
  THROWING_CALLBACKS_SINCE,
  THROWN_OBJECTS_SINCE,
  VARIANTS_NAMED_AS_TYPES_SINCE,
} from '../../uniffi/old-releases';
import { TYPEDEF_KINDS } from '../../uniffi/typedefs';
import type { Version } from '../../uniffi/versions';
import { categoryOf, isObjectOrTrait, siteOf } from '../model/categories';
import type { Model } from '../model/model';
import { isDomStringKey, typeOf } from '../model/types';
import {
  attributeOf,
  hasAttribute,
  isCallable,
  itemsOf,
  typesIn,
  usedType,
} from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Attribute, Definition, Item, Member } from '../syntax/tree';
import { SITE_TITLES } from './attributes/sites';
import type { Check, CheckContext } from './check';
import { attributeRemoval, changeTo } from './fixes';
import { tooNewMessage, type FeatureUse } from './needs-newer-uniffi';
import { typedefKindUse } from './typedefs/outside';

const missingInOldUniffi: Rule = {
  code: 'missing-in-old-uniffi',
  group: 'lint',
  level: 'warning',
  evidence: 'reading',
  summary: "The project's UniFFI is older than 0.28, and lacks something that the file uses.",
  explanation:
    'Such a project is checked and previewed as 0.28, which accepts the file, but its own build ' +
    'fails. Upgrade UniFFI to the version that the message names, or do without the feature. ' +
    'This is not reported where UniFFI comes from a folder, a git branch or a fork, which may ' +
    'have more than its version number says.',
  wrong: inNamespace('bytes receipt();'),
  right: inNamespace('sequence<u8> receipt();'),
  exampleVersion: '0.23',
};

const isTraitMethod = (item: Item): boolean =>
  item.kind === 'method' && item.parent.kind === 'interface' && hasAttribute(item.parent, 'Trait');

const isOwnObject = (definition: Definition | undefined): boolean =>
  definition?.kind === 'interface' && isObjectOrTrait(definition);

function attributeUses(item: Item, attribute: Attribute, checkedVersion: Version): FeatureUse[] {
  const name = attribute.name.text;
  const site = siteOf(item);
  const facts = ATTRIBUTES.get(name);
  // What the checked version refuses too is an error already.
  if (!facts || !isAllowedOn(facts, site, checkedVersion)) return [];
  // Without these, the rest of the definition would mean something else.
  const isEssential = site === 'typedef' || name === 'Trait';
  const use = {
    span: attribute,
    fixes: () => (isEssential ? [] : [attributeRemoval(item, attribute)]),
  };
  if (name === 'Async' && isTraitMethod(item)) {
    return [{ ...use, feature: "`Async` on a trait's method", since: ASYNC_TRAIT_METHODS_SINCE }];
  }
  const sinceOnSite = facts.sites.get(site)?.since;
  if (sinceOnSite !== undefined) {
    return [{ ...use, feature: `\`${name}\` on ${SITE_TITLES[site]}`, since: sinceOnSite }];
  }
  const form = attribute.form === 'flag' ? facts.forms.flag : undefined;
  return [{ ...use, feature: `\`${name}\``, since: form?.since ?? facts.since ?? 0 }];
}

function typeUses(model: Model, item: Item): FeatureUse[] {
  const uses: FeatureUse[] = [];
  for (const { name, parameters } of typesIn(usedType(item))) {
    if (name.text === 'bytes' && !model.type('bytes')) {
      uses.push({
        span: name,
        feature: '`bytes`',
        since: BYTES_SINCE,
        fixes: () => [changeTo(name, 'sequence<u8>')],
      });
    }
    const key = name.text === 'record' ? parameters?.[0] : undefined;
    if (key && !isDomStringKey(key)) {
      uses.push({
        span: key,
        feature: 'A key other than `DOMString`',
        since: MAP_KEY_TYPES_SINCE,
        fixes: () => (textOf(key) === 'string' ? [changeTo(key, 'DOMString', { safe: true })] : []),
      });
    }
  }
  return uses;
}

function throwsUses(model: Model, member: Member): FeatureUse[] {
  const attribute = attributeOf(member, 'Throws');
  const thrown = attribute?.values[0];
  if (!attribute || !thrown) return [];
  if (isOwnObject(model.type(thrown.text))) {
    return [{ span: thrown, feature: 'Throwing an interface', since: THROWN_OBJECTS_SINCE }];
  }
  if (member.parent.kind !== 'callback') return [];
  const feature = '`Throws` in a callback interface';
  return [{ span: attribute, feature, since: THROWING_CALLBACKS_SINCE }];
}

function fieldUses(model: Model, field: Member): FeatureUse[] {
  const type = typeOf(model, field);
  if (!field.type || type?.kind !== 'named' || !isOwnObject(type.definition)) return [];
  const feature = "An interface as a dictionary's field";
  return [{ span: field.type, feature, since: OBJECTS_IN_DICTIONARIES_SINCE }];
}

function variantUses(model: Model, { name, parent }: Member): FeatureUse[] {
  if (!name || categoryOf(parent) !== 'enum' || !model.type(name.text)) return [];
  // An enum that is thrown is an error, whose variants could always have such names.
  if (model.throwersOf(parent).length > 0) return [];
  const feature = 'A variant with the name of a type';
  return [{ span: name, feature, since: VARIANTS_NAMED_AS_TYPES_SINCE }];
}

function typedefUses(typedef: Definition, projectVersion: Version): FeatureUse[] {
  const { type } = typedef;
  if (!type || typedef.attributes || !TYPEDEF_KINDS.has(type.name.text)) return [];
  const use = typedefKindUse(typedef, type);
  // The fix writes `[Rust="…"]`.
  return attributeExists('Rust', projectVersion) ? [use] : [{ ...use, fixes: undefined }];
}

function usesParticularToKind(item: Item, { model, project }: CheckContext): FeatureUse[] {
  if (isCallable(item)) return throwsUses(model, item);
  if (item.kind === 'field') return fieldUses(model, item);
  if (item.kind === 'variant') return variantUses(model, item);
  return item.kind === 'typedef' ? typedefUses(item, project.versionOrigin.found) : [];
}

function featureUsesIn(item: Item, context: CheckContext): FeatureUse[] {
  const attributes = item.attributes?.items ?? [];
  return [
    ...attributes.flatMap(attribute => attributeUses(item, attribute, context.version)),
    ...typeUses(context.model, item),
    ...usesParticularToKind(item, context),
  ];
}

export const oldReleaseCheck: Check = {
  rules: [missingInOldUniffi],
  definition(definition, context) {
    const { project, version, report } = context;
    const { found, isUnreleased } = project.versionOrigin;
    if (found >= version || isUnreleased || definition.broken) return;
    for (const use of itemsOf(definition).flatMap(item => featureUsesIn(item, context))) {
      if (found >= use.since) continue;
      report(missingInOldUniffi, use.span, tooNewMessage(use, project), { fixes: use.fixes });
    }
  },
};
