/** Drafts what stands before a definition's name, and checks that the type can have that form. */
import { hasKind, type InModule } from '../../rust/index/modules';
import { attributeNamed } from '../../rust/source/attributes';
import { lastNameOf, type RustTrait } from '../../rust/source/items';
import { REMOTE_ENUM_INTERFACES_SINCE } from '../../uniffi/attribute-changes';
import { attributeExists } from '../../uniffi/attributes';
import {
  REMOTE_TRAITS_MARKED_SINCE,
  REMOTE_TYPES_MARKED_SINCE,
} from '../../uniffi/rust-requirements';
import { shortVersion } from '../../uniffi/versions';
import { traitNeedsAttribute } from '../definitions';
import { isImplementedByForeignCode } from './callables';
import type { DeclareContext } from './context';
import { Inexpressible, type RustAddition, type TypeDraft } from './drafts';
import { isSeenToImplement, kindOfForm, type DefiningForm } from './forms';
import { hasVariantFields } from './precedents';
import { traitsAttributeOf } from './standard-methods';

export type Head = Pick<TypeDraft, 'noun' | 'attributes' | 'keyword' | 'additions'>;

type BodyForm = Exclude<DefiningForm, 'newtype'>;
type Spelling = Omit<Head, 'additions'>;

const SPELLINGS: Readonly<Record<BodyForm, Spelling>> = {
  record: { noun: 'dictionary', attributes: [], keyword: 'dictionary' },
  enum: { noun: 'enum', attributes: [], keyword: 'enum' },
  error: { noun: 'error', attributes: ['Error'], keyword: 'interface' },
  'flat-error': { noun: 'flat error', attributes: ['Error'], keyword: 'enum' },
  object: { noun: 'interface', attributes: [], keyword: 'interface' },
  trait: { noun: 'trait', attributes: ['Trait'], keyword: 'interface' },
  'foreign-trait': {
    noun: 'foreign trait',
    attributes: ['Trait', 'WithForeign'],
    keyword: 'interface',
  },
  callback: { noun: 'callback interface', attributes: [], keyword: 'callback interface' },
};

const ENUM_WITH_FIELDS: Spelling = { noun: 'enum', attributes: ['Enum'], keyword: 'interface' };

/** The scaffolding's own implementation of a foreign trait has these. */
const FREE_SUPERTRAITS: ReadonlySet<string> = new Set(['Send', 'Sync', 'Debug', 'Any', 'Unpin']);

const NOT_SHAREABLE = /^(?:\*\s*(?:mut|const)\b|(?:\w+::)*(?:Rc|RefCell|Cell)\s*<)/;

/** Whether a trait has this bound, or may have it through one that was not read. */
function mayHaveBound(
  trait: InModule<RustTrait>,
  bound: string,
  context: DeclareContext,
  seen = new Set<RustTrait>(),
): boolean {
  if (seen.has(trait.item)) return false;
  seen.add(trait.item);
  return trait.item.supertraits.some(supertrait => {
    const name = lastNameOf(supertrait) ?? '';
    if (FREE_SUPERTRAITS.has(name)) return name === bound;
    const shape = context.scope.index.shapes.within(trait, supertrait);
    if (shape.kind === 'item' && hasKind(shape, 'trait'))
      return mayHaveBound(shape, bound, context, seen);
    return shape.kind !== 'external' || shape.extern !== undefined;
  });
}

function checkTrait(trait: InModule<RustTrait>, form: BodyForm, context: DeclareContext): void {
  const { item } = trait;
  if (item.body.items.some(inner => inner.kind !== 'function')) {
    throw new Inexpressible(`\`${item.name}\` has an associated type or constant`);
  }
  const isShareable = ['Send', 'Sync'].every(bound => mayHaveBound(trait, bound, context));
  if (!isShareable && form !== 'callback') {
    throw new Inexpressible(`\`${item.name}\` is not \`Send + Sync\``);
  }
  const unmet = item.supertraits.find(type => !FREE_SUPERTRAITS.has(lastNameOf(type) ?? ''));
  if (unmet && isImplementedByForeignCode(kindOfForm(form))) {
    throw new Inexpressible(`foreign code cannot implement the supertrait of \`${item.name}\``);
  }
}

function checkShareable(type: InModule, context: DeclareContext): void {
  if (!hasKind(type, 'struct') || isSeenToImplement(type, 'Sync', context)) return;
  if (type.item.fields.some(field => NOT_SHAREABLE.test(field.type.text))) {
    throw new Inexpressible(`\`${type.item.name}\` is not \`Send + Sync\``);
  }
}

function checkGenerics({ item }: InModule, name: string, { scope }: DeclareContext): void {
  const afterName = scope.index.textAt({
    ...item.head,
    start: item.head.end,
    end: item.head.end + 2,
  });
  const hasLifetime = !item.isFromMacro && afterName === "<'";
  const isGeneric = 'generics' in item && item.generics.some(generic => !generic.default);
  // An alias may fill the parameters in.
  if ((hasLifetime || isGeneric) && name === item.name)
    throw new Inexpressible(`\`${name}\` is generic`);
}

function remoteAttributes(
  type: InModule,
  form: BodyForm,
  keyword: string,
  context: DeclareContext,
): string[] {
  const { scope, version } = context;
  if (scope.isOwn(type) || isImplementedByForeignCode(kindOfForm(form))) return [];
  const { name } = type.item;
  const isMarked =
    version >= (form === 'trait' ? REMOTE_TRAITS_MARKED_SINCE : REMOTE_TYPES_MARKED_SINCE);
  if (isMarked && form === 'enum' && keyword !== 'enum' && version < REMOTE_ENUM_INTERFACES_SINCE) {
    const since = shortVersion(REMOTE_ENUM_INTERFACES_SINCE);
    throw new Inexpressible(
      `\`${name}\` is another crate's enum with fields, which needs UniFFI ${since}`,
    );
  }
  const attributes = isMarked ? ['Remote'] : [];
  if (form === 'object' || !attributeNamed(type.item, 'non_exhaustive')) return attributes;
  if (keyword === 'enum' && attributeExists('NonExhaustive', version))
    return [...attributes, 'NonExhaustive'];
  throw new Inexpressible(`\`${name}\` is \`#[non_exhaustive]\` in another crate`);
}

function traitAdditions(
  trait: InModule<RustTrait>,
  form: BodyForm,
  context: DeclareContext,
): RustAddition[] {
  const { scope, version } = context;
  const { item } = trait;
  if (!traitNeedsAttribute(kindOfForm(form), version) || attributeNamed(item, 'trait_interface'))
    return [];
  const hasHiddenMethod =
    scope.index.methods.findInTrait(trait, 'uniffi_foreign_handle').found.length > 0;
  if (hasHiddenMethod) return [];
  if (scope.isOwn(trait) && !item.isFromMacro) return [{ kind: 'trait-attribute', trait }];
  throw new Inexpressible(`\`${item.name}\` lacks \`#[uniffi::trait_interface]\``);
}

/** `name` is the UDL's for the type. */
export function draftHead(
  type: InModule,
  name: string,
  form: BodyForm,
  context: DeclareContext,
): Head {
  checkGenerics(type, name, context);
  if (form === 'object') checkShareable(type, context);
  if (hasKind(type, 'trait')) checkTrait(type, form, context);
  if (hasKind(type, 'enum') && form !== 'object' && type.item.variants.length === 0) {
    throw new Inexpressible(`\`${name}\` has no variants`);
  }
  const hasFields = hasKind(type, 'enum') && hasVariantFields(type.item);
  const spelling = form === 'enum' && hasFields ? ENUM_WITH_FIELDS : SPELLINGS[form];
  const attributes = [
    ...spelling.attributes,
    ...remoteAttributes(type, form, spelling.keyword, context),
    ...(form === 'object' ? traitsAttributeOf(type, context) : []),
  ];
  const additions = hasKind(type, 'trait') ? traitAdditions(type, form, context) : [];
  return { ...spelling, attributes, additions };
}
