/** The Rust for one UDL item, indented by four spaces a level. */
import type { Model } from '../../udl/model/model';
import { categoryOf, outsideTypeOf } from '../../udl/model/types';
import { docText, hasAttribute } from '../../udl/syntax/queries';
import type { Definition, Item, Member } from '../../udl/syntax/tree';
import type { Version } from '../../uniffi/versions';
import {
  CUSTOM_MACROS_SINCE,
  isTrait,
  needsTraitAttribute,
  shapeOfItem,
  signatureOf,
} from '../contract';
import { identifier, spellShape, spellSignature, type Names } from '../spelling';
import { isThrown, standardTraits } from './standard-traits';

export const indented = (text: string, indent = '    '): string => text.replace(/^(?=.)/gm, indent);

export const braced = (head: string, inside: string): string =>
  inside ? `${head} {\n${indented(inside)}\n}` : `${head} {}`;

export const hasAsyncMethod = (definition: Definition): boolean =>
  definition.kind === 'interface' &&
  isTrait(definition) &&
  definition.members.some(member => hasAttribute(member, 'Async'));

/** rustc refuses a bare carriage return and the marks that turn text around, even in a comment. */
const NOT_IN_COMMENTS = /[\r\u202a-\u202e\u2066-\u2069]/g;

export function docLines(docs: string): string {
  return docs
    ? docs
        .replace(NOT_IN_COMMENTS, '')
        .split('\n')
        .map(line => `${`/// ${line}`.trimEnd()}\n`)
        .join('')
    : '';
}

const PROC_MACRO_TYPES = {
  record: ['#[derive(uniffi::Record)]', 'struct', ''],
  enum: ['#[derive(uniffi::Enum)]', 'enum', ''],
  object: ['#[derive(uniffi::Object)]', 'struct', ''],
  trait: ['#[uniffi::export]', 'trait', ': Send + Sync'],
  'foreign-trait': ['#[uniffi::export(with_foreign)]', 'trait', ': Send + Sync'],
  callback: ['#[uniffi::export(callback_interface)]', 'trait', ': Send + Sync'],
} as const;

export class ItemText {
  constructor(
    private readonly model: Model,
    private readonly version: Version,
    private readonly names: Names,
  ) {}

  protected docs(item: Item): string {
    return docLines(docText(item));
  }

  typeOf(item: Item): string {
    return spellShape(shapeOfItem(this.model, item), this.names);
  }

  signature(member: Member): string {
    return spellSignature(signatureOf(this.model, member, this.version), this.names);
  }

  /** A method that is added to a trait gets a body too, so that the trait's implementations still compile. */
  callable(member: Member): string {
    return (
      this.docs(member) +
      braced(`${isTrait(member.parent) ? '' : 'pub '}${this.signature(member)}`, 'todo!()')
    );
  }

  /** Of a dictionary or of a variant. */
  field(field: Item): string {
    return `${this.docs(field)}${field.kind === 'field' ? 'pub ' : ''}${identifier(field.name?.text ?? '_')}: ${this.typeOf(field)}`;
  }

  variant(variant: Member): string {
    const fields = variant.arguments.map(field => this.field(field)).join(', ');
    return `${this.docs(variant)}${identifier(variant.name?.text ?? '_')}${fields && ` { ${fields} }`}`;
  }

  /** The struct, enum or trait alone. */
  declaration(definition: Definition, members: readonly Member[] = definition.members): string {
    const name = identifier(definition.name!.text);
    const list = (write: (member: Member) => string): string =>
      members.map(member => `${write(member)},`).join('\n');
    switch (categoryOf(definition)) {
      case 'record':
        return braced(
          `pub struct ${name}`,
          list(member => this.field(member)),
        );
      case 'enum':
      case 'error':
        return braced(
          `pub enum ${name}`,
          list(member => this.variant(member)),
        );
      case 'object':
        return `pub struct ${name} {}`;
      case 'custom':
        return `pub struct ${name}(pub ${this.typeOf(definition)});`;
      case 'outside': {
        const [attribute, keyword, bounds] =
          PROC_MACRO_TYPES[outsideTypeOf(definition).kind ?? 'record'];
        return `${attribute}\npub ${keyword} ${name}${bounds} {}`;
      }
      default:
        return this.trait(definition, name, members);
    }
  }

  private trait(definition: Definition, name: string, members: readonly Member[]): string {
    const attributes = [
      needsTraitAttribute(definition, this.version) ? '#[uniffi::trait_interface]\n' : '',
      hasAsyncMethod(definition) ? '#[async_trait::async_trait]\n' : '',
    ];
    const bounds = `Send + Sync${isThrown(this.model, definition) ? ' + std::fmt::Debug + std::fmt::Display' : ''}`;
    const methods = members.map(member => `${this.docs(member)}${this.signature(member)};`);
    return (
      attributes.join('') +
      braced(
        `pub trait ${name}: ${bounds}`,
        methods.join(methods.some(each => each.includes('\n')) ? '\n\n' : '\n'),
      )
    );
  }

  /** What ties a custom type to its built-in one. Only for a type that wraps nothing else can the conversions be written. */
  converter(definition: Definition, isNewtype: boolean): string {
    const name = identifier(definition.name!.text);
    const builtin = this.typeOf(definition);
    if (this.version >= CUSTOM_MACROS_SINCE) {
      if (isNewtype) return `uniffi::custom_newtype!(${name}, ${builtin});`;
      return `${braced(`uniffi::custom_type!(${name}, ${builtin},`, 'lower: |value| todo!(),\ntry_lift: |value| todo!(),')});`;
    }
    const parts = [
      `type Builtin = ${builtin};`,
      braced(
        'fn into_custom(value: Self::Builtin) -> uniffi::Result<Self>',
        isNewtype ? 'Ok(Self(value))' : 'todo!()',
      ),
      braced('fn from_custom(value: Self) -> Self::Builtin', isNewtype ? 'value.0' : 'todo!()'),
    ];
    return braced(`impl UniffiCustomTypeConverter for ${name}`, parts.join('\n\n'));
  }

  /** A type with all that the scaffolding needs of it. */
  definition(definition: Definition): string {
    const category = categoryOf(definition);
    const name = identifier(definition.name!.text);
    if (isTrait(definition) || category === 'outside')
      return this.docs(definition) + this.declaration(definition);
    const { derives, impls } = standardTraits(this.model, definition, name);
    const derive = derives.length > 0 ? `#[derive(${derives.join(', ')})]\n` : '';
    const parts = [this.docs(definition) + derive + this.declaration(definition)];
    if (category === 'custom') parts.push(this.converter(definition, true));
    if (category === 'object' && definition.members.length > 0) {
      parts.push(
        braced(
          `impl ${name}`,
          definition.members.map(member => this.callable(member)).join('\n\n'),
        ),
      );
    }
    return [...parts, ...impls].join('\n\n');
  }
}
