/** What a project's own release lacks, where that is older than the one that the other checks follow. */
import type { Rule } from '../../diagnostics/rule';
import { ATTRIBUTES, TYPEDEF_KINDS, TYPEDEF_KINDS_SINCE } from '../../uniffi/attributes';
import {
  ASYNC_TRAIT_METHODS_SINCE,
  BYTES_SINCE,
  MAP_KEY_TYPES_SINCE,
  OBJECTS_IN_DICTIONARIES_SINCE,
  THROWING_CALLBACKS_SINCE,
  THROWN_OBJECTS_SINCE,
  VARIANTS_NAMED_AS_TYPES_SINCE,
} from '../../uniffi/old-releases';
import { isAvailable, type Version } from '../../uniffi/versions';
import type { Model } from '../model/model';
import { categoryOf, isDomStringKey, placeOf, typeOf } from '../model/types';
import {
  attributeOf,
  hasAttribute,
  isCallable,
  itemsOf,
  typesIn,
  usedType,
} from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Attribute, Definition, Item, Member, Span } from '../syntax/tree';
import { dropping, PLACE_TITLES, tooNew } from './attributes';
import type { Check, CheckContext, FixDraft } from './check';
import { changeTo } from './fixes';
import { toRustAttribute } from './typedefs';
import { inNamespace } from './udl-rule';

const missingInOldUniffi: Rule = {
  code: 'missing-in-old-uniffi',
  group: 'lint',
  level: 'warning',
  summary: "The project's UniFFI is older than 0.28, and lacks something that the file uses.",
  explanation:
    'Such a project is checked and previewed as 0.28, which accepts the file, but its own build fails. Upgrade UniFFI to the version that the message names, or do without the feature. This is not reported where UniFFI comes from a folder, a git branch or a fork, which may have more than its version number says.',
  wrong: inNamespace('bytes receipt();'),
  right: inNamespace('sequence<u8> receipt();'),
  exampleVersion: '0.23',
  evidence: 'reading',
};

/** A use of something that UDL has not always had. */
interface DatedUse {
  readonly span: Span;
  readonly what: string;
  readonly since: Version;
  readonly fixes?: () => FixDraft[];
}

const isTrait = (definition: Definition): boolean =>
  definition.kind === 'interface' && hasAttribute(definition, 'Trait');

const isObject = (definition: Definition | undefined): boolean =>
  definition !== undefined && ['object', 'trait', 'foreign-trait'].includes(categoryOf(definition));

function attributeUse(item: Item, attribute: Attribute, served: Version): DatedUse[] {
  const name = attribute.name.text;
  const place = placeOf(item);
  const facts = ATTRIBUTES.get(name);
  const here = facts?.places.get(place);
  // What the served version refuses too is an error already.
  if (!facts || !here || !isAvailable(facts, served) || !isAvailable(here, served)) return [];
  // Without these, the rest of the definition would mean something else.
  const isEssential = place === 'typedef' || name === 'Trait';
  const use = { span: attribute, fixes: () => (isEssential ? [] : [dropping(item, attribute)]) };
  if (name === 'Async' && item.kind === 'method' && isTrait(item.parent))
    return [{ ...use, what: "`Async` on a trait's method", since: ASYNC_TRAIT_METHODS_SINCE }];
  if (here.since !== undefined)
    return [{ ...use, what: `\`${name}\` on ${PLACE_TITLES[place]}`, since: here.since }];
  const form = attribute.form === 'flag' ? facts.forms.flag : undefined;
  return [{ ...use, what: `\`${name}\``, since: form?.since ?? facts.since ?? 0 }];
}

function typeUses(model: Model, item: Item): DatedUse[] {
  const uses: DatedUse[] = [];
  for (const { name, parameters } of typesIn(usedType(item))) {
    if (name.text === 'bytes' && !model.type('bytes')) {
      const fixes = (): FixDraft[] => [changeTo(name, 'sequence<u8>')];
      uses.push({ span: name, what: '`bytes`', since: BYTES_SINCE, fixes });
    }
    const key = name.text === 'record' ? parameters?.[0] : undefined;
    if (key && !isDomStringKey(key)) {
      uses.push({
        span: key,
        what: 'A key other than `DOMString`',
        since: MAP_KEY_TYPES_SINCE,
        fixes: () => (textOf(key) === 'string' ? [changeTo(key, 'DOMString', true)] : []),
      });
    }
  }
  return uses;
}

function throwsUses(model: Model, member: Member): DatedUse[] {
  const attribute = attributeOf(member, 'Throws');
  const thrown = attribute?.values[0];
  if (!attribute || !thrown) return [];
  if (isObject(model.type(thrown.text)))
    return [{ span: thrown, what: 'Throwing an interface', since: THROWN_OBJECTS_SINCE }];
  if (member.parent.kind !== 'callback') return [];
  const what = '`Throws` in a callback interface';
  return [{ span: attribute, what, since: THROWING_CALLBACKS_SINCE }];
}

function fieldUses(model: Model, field: Member): DatedUse[] {
  const type = typeOf(model, field);
  if (!field.type || type?.kind !== 'named' || !isObject(type.definition)) return [];
  const what = "An interface as a dictionary's field";
  return [{ span: field.type, what, since: OBJECTS_IN_DICTIONARIES_SINCE }];
}

function variantUses(model: Model, { name, parent }: Member): DatedUse[] {
  if (!name || categoryOf(parent) !== 'enum' || !model.type(name.text)) return [];
  if (model.throwersOf(parent).length > 0) return [];
  const what = 'A variant with the name of a type';
  return [{ span: name, what, since: VARIANTS_NAMED_AS_TYPES_SINCE }];
}

function typedefUses(typedef: Definition, found: Version): DatedUse[] {
  const { type } = typedef;
  if (!type || typedef.attributes || !TYPEDEF_KINDS.has(type.name.text)) return [];
  const hasRustAttribute = found >= (ATTRIBUTES.get('Rust')?.since ?? 0);
  return [
    {
      span: type,
      what: `\`typedef ${type.name.text}\``,
      since: TYPEDEF_KINDS_SINCE,
      fixes: () => (hasRustAttribute ? toRustAttribute(typedef, type) : []),
    },
  ];
}

function usesOfKind(item: Item, { model, project }: CheckContext): DatedUse[] {
  if (isCallable(item)) return throwsUses(model, item);
  if (item.kind === 'field') return fieldUses(model, item);
  if (item.kind === 'variant') return variantUses(model, item);
  return item.kind === 'typedef' ? typedefUses(item, project.versionOrigin.found) : [];
}

function datedUses(item: Item, context: CheckContext): DatedUse[] {
  const attributes = item.attributes?.items ?? [];
  return [
    ...attributes.flatMap(attribute => attributeUse(item, attribute, context.version)),
    ...typeUses(context.model, item),
    ...usesOfKind(item, context),
  ];
}

export const oldReleaseCheck: Check = {
  rules: [missingInOldUniffi],
  definition(definition, context) {
    const { project, version, report } = context;
    const { found, isUnreleased } = project.versionOrigin;
    if (found >= version || isUnreleased || definition.broken) return;
    const uses = itemsOf(definition).flatMap(item => datedUses(item, context));
    for (const { span, what, since, fixes } of uses) {
      if (found < since) report(missingInOldUniffi, span, tooNew(what, since, project), { fixes });
    }
  },
};
