/** Writes the Rust for one UDL item. */
import { identifier } from '../../rust/identifiers';
import type { Shape } from '../../rust/index/shapes';
import { categoryOf, outsideTypeOf } from '../../udl/model/categories';
import type { Model } from '../../udl/model/model';
import { docText } from '../../udl/syntax/queries';
import type { Definition, Item, Member } from '../../udl/syntax/tree';
import { CUSTOM_TYPE_MACROS_SINCE } from '../../uniffi/rust-requirements';
import type { Version } from '../../uniffi/versions';
import { requiredSignatureOf, shapeOfItem } from '../contract';
import {
  isAsyncTrait,
  isTrait,
  isUsedAsError,
  needsTraitAttribute,
  type NamedDefinition,
} from '../definitions';
import { braced, docComment } from './layout';
import { spellName, spellShape, spellSignature, type TypeNames } from './spelling';
import { standardTraitsOf } from './standard-traits';

const TODO = 'todo!()';

export interface ItemTextOptions {
  readonly model: Model;
  readonly version: Version;
  readonly names: TypeNames;
  readonly omitDocs?: boolean;
}

/** An empty type that proc-macros export, for a typedef that names one. */
function procMacroType(typedef: Definition): string {
  const name = spellName(typedef);
  const trait = `pub trait ${name}: Send + Sync {}`;
  switch (outsideTypeOf(typedef).kind ?? 'record') {
    case 'record':
      return `#[derive(uniffi::Record)]\npub struct ${name} {}`;
    case 'enum':
      return `#[derive(uniffi::Enum)]\npub enum ${name} {}`;
    case 'object':
      return `#[derive(uniffi::Object)]\npub struct ${name} {}`;
    case 'trait':
      return `#[uniffi::export]\n${trait}`;
    case 'foreign-trait':
      return `#[uniffi::export(with_foreign)]\n${trait}`;
    case 'callback':
      return `#[uniffi::export(callback_interface)]\n${trait}`;
  }
}

const commaLines = (entries: readonly string[]): string =>
  entries.map(entry => `${entry},`).join('\n');

export class ItemText {
  constructor(private readonly options: ItemTextOptions) {}

  signature(member: Member): string {
    const { model, version, names } = this.options;
    return spellSignature(requiredSignatureOf(model, member, version), names);
  }

  /** A trait's new method gets a body too, so that the trait's implementations still compile. */
  callable(member: Member): string {
    const visibility = isTrait(member.parent) ? '' : 'pub ';
    return this.docs(member) + braced(visibility + this.signature(member), TODO);
  }

  /** Of a dictionary or of a variant. */
  field(field: Item): string {
    const visibility = field.kind === 'field' ? 'pub ' : '';
    return `${this.docs(field)}${visibility}${spellName(field)}: ${this.type(field)}`;
  }

  variant(variant: Member): string {
    const head = this.docs(variant) + spellName(variant);
    const fields = variant.arguments.map(field => this.field(field));
    return fields.length > 0 ? `${head} { ${fields.join(', ')} }` : head;
  }

  /** The struct, enum or trait alone. */
  declaration(definition: Definition, members = definition.members): string {
    const name = spellName(definition);
    switch (categoryOf(definition)) {
      case 'record':
        return braced(`pub struct ${name}`, commaLines(members.map(field => this.field(field))));
      case 'enum':
      case 'error': {
        const variants = members.map(variant => this.variant(variant));
        return braced(`pub enum ${name}`, commaLines(variants));
      }
      case 'object':
        return `pub struct ${name} {}`;
      case 'custom':
        return `pub struct ${name}(pub ${this.type(definition)});`;
      case 'outside':
        return procMacroType(definition);
      default:
        return this.trait(definition, members);
    }
  }

  /** A type with all that the scaffolding needs of it. */
  definition(definition: NamedDefinition): string {
    const category = categoryOf(definition);
    const docs = this.docs(definition);
    if (isTrait(definition) || category === 'outside') return docs + this.declaration(definition);

    const { derives, impls } = standardTraitsOf(this.options.model, definition);
    const derive = derives.length > 0 ? `#[derive(${derives.join(', ')})]\n` : '';
    const parts = [docs + derive + this.declaration(definition)];
    if (category === 'custom') parts.push(this.newtypeConverter(definition));
    if (category === 'object' && definition.members.length > 0) {
      const functions = definition.members.map(member => this.callable(member));
      parts.push(braced(`impl ${spellName(definition)}`, functions.join('\n\n')));
    }
    return [...parts, ...impls].join('\n\n');
  }

  /** What ties a custom type to its built-in one, with the conversions left to the user. */
  converter(typedef: Definition): string {
    if (this.options.version < CUSTOM_TYPE_MACROS_SINCE) {
      return this.converterImpl(spellName(typedef), this.type(typedef), {
        intoCustom: TODO,
        fromCustom: TODO,
      });
    }
    const head = `uniffi::custom_type!(${spellName(typedef)}, ${this.type(typedef)},`;
    const conversions = commaLines([`lower: |value| ${TODO}`, `try_lift: |value| ${TODO}`]);
    return `${braced(head, conversions)});`;
  }

  /** The whole conversion, for a struct that only wraps the built-in type. */
  newtypeConverter(typedef: Definition): string {
    return this.converterOfNewtype(
      typedef.name?.text ?? '_',
      shapeOfItem(this.options.model, typedef),
    );
  }

  /** The same, for a type that the UDL does not have yet. */
  converterOfNewtype(typeName: string, inner: Shape): string {
    const name = identifier(typeName);
    const builtin = spellShape(inner, this.options.names);
    if (this.options.version < CUSTOM_TYPE_MACROS_SINCE) {
      return this.converterImpl(name, builtin, {
        intoCustom: 'Ok(Self(value))',
        fromCustom: 'value.0',
      });
    }
    return `uniffi::custom_newtype!(${name}, ${builtin});`;
  }

  private converterImpl(
    name: string,
    builtin: string,
    bodies: { readonly intoCustom: string; readonly fromCustom: string },
  ): string {
    const parts = [
      `type Builtin = ${builtin};`,
      braced('fn into_custom(value: Self::Builtin) -> uniffi::Result<Self>', bodies.intoCustom),
      braced('fn from_custom(value: Self) -> Self::Builtin', bodies.fromCustom),
    ];
    return braced(`impl UniffiCustomTypeConverter for ${name}`, parts.join('\n\n'));
  }

  private trait(definition: Definition, members: readonly Member[]): string {
    const { model, version } = this.options;
    const attributes: string[] = [];
    if (needsTraitAttribute(definition, version)) attributes.push('#[uniffi::trait_interface]');
    if (isAsyncTrait(definition)) attributes.push('#[async_trait::async_trait]');
    const bounds = ['Send', 'Sync'];
    if (isUsedAsError(model, definition)) bounds.push('std::fmt::Debug', 'std::fmt::Display');

    const methods = members.map(member => `${this.docs(member)}${this.signature(member)};`);
    const separator = methods.some(method => method.includes('\n')) ? '\n\n' : '\n';
    const head = `pub trait ${spellName(definition)}: ${bounds.join(' + ')}`;
    return [...attributes, braced(head, methods.join(separator))].join('\n');
  }

  private docs(item: Item): string {
    return this.options.omitDocs ? '' : docComment(docText(item));
  }

  private type(item: Item): string {
    return spellShape(shapeOfItem(this.options.model, item), this.options.names);
  }
}
