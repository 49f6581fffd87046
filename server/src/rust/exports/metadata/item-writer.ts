/** Writes the parts that items share: names, docs, types, fields and signatures. */
import type { Location } from '../../../base/ranges';
import { MetadataWriter } from '../../../uniffi/metadata';
import {
  BOXES_AND_SETS_SINCE,
  BUILTIN_TYPE_CODES,
  BY_REFERENCE_FLAG_SINCE,
  MUTABLE_REFERENCE_FLAG_SINCE,
  TRAIT_KIND_CODES,
  TRAIT_KINDS_SINCE,
  TYPE_CODES,
} from '../../../uniffi/metadata-format';
import { shortVersion, type Version } from '../../../uniffi/versions';
import type {
  ExportedBase,
  ExportedCallable,
  ExportedField,
  ExportedParameter,
  ExportedType,
  Gap,
  Implementers,
  TypeName,
} from '../items';
import { typeOfKind } from '../types/kinds';
import { defaultFits, writeDefault } from './defaults';
import type { StandIn } from './stand-ins';

export interface WriteOptions {
  readonly version: Version;
  readonly standIns: ReadonlyMap<string, StandIn>;
  /** For an item that does not fit in a buffer with them. */
  readonly omitsDocs?: boolean;
}

/** What UniFFI makes up, such as a stand-in, has a name alone. */
export type Named = Pick<ExportedBase, 'name'> & Partial<ExportedBase>;

type Parameter = Omit<ExportedParameter, 'head'>;

export type Signature = Named &
  Pick<ExportedCallable, 'isAsync' | 'result' | 'throws'> & {
    readonly parameters: readonly Parameter[];
  };

/** The two codes that tell traits apart, before the byte for their kind does. */
interface TraitCodes {
  readonly trait: number;
  readonly traitWithForeign: number;
}

type TraitImplementers = Exclude<Implementers, 'callback'>;

export class ItemWriter extends MetadataWriter {
  /** What was changed so that the release takes the buffer. */
  readonly repairs: Gap[] = [];

  constructor(private readonly options: WriteOptions) {
    super(options.version);
  }

  noteRepair(subject: string, location: Location | undefined): void {
    this.repairs.push({ kind: 'invalid-export', subject, location });
  }

  nameOf({ name, statedName, declaration }: Named): this {
    const isTupleField = /^\d/.test(declaration?.name ?? '');
    return this.name(name, statedName && !isTupleField ? declaration?.name : undefined);
  }

  docsOf({ docs = [] }: Named): this {
    return this.longString(this.options.omitsDocs ? '' : docs.map(line => line.text).join('\n'));
  }

  typeName({ modulePath, name }: TypeName): this {
    return this.modulePath(modulePath).shortString(name);
  }

  traitCode(implementers: TraitImplementers, codes: TraitCodes): this {
    const hasOwnCode = implementers !== 'rust' && this.version < TRAIT_KINDS_SINCE;
    return this.byte(hasOwnCode ? codes.traitWithForeign : codes.trait);
  }

  traitKind(implementers: TraitImplementers): this {
    return this.version >= TRAIT_KINDS_SINCE ? this.byte(TRAIT_KIND_CODES[implementers]) : this;
  }

  type(type: ExportedType): this {
    switch (type.kind) {
      case 'builtin':
        return this.builtin(type.name);
      case 'optional':
      case 'sequence':
        return this.byte(TYPE_CODES[type.kind]).type(type.inner);
      case 'box':
      case 'set':
        if (this.version >= BOXES_AND_SETS_SINCE) this.byte(TYPE_CODES[type.kind]);
        else this.replaceNewerWrapper(type);
        return this.type(type.inner);
      case 'map':
        return this.byte(TYPE_CODES.map).type(type.key).type(type.value);
      case 'trait':
        return this.traitType(type);
      case 'custom':
        return this.byte(TYPE_CODES.custom).typeName(type).type(type.builtin);
      case 'unknown':
        return this.standInType(type.name);
      default:
        return this.byte(TYPE_CODES[type.kind]).typeName(type);
    }
  }

  fields(fields: readonly ExportedField[]): this {
    this.count(fields.length, 'fields');
    for (const field of fields) {
      this.nameOf(field).type(field.type).defaultOf(field).docsOf(field);
    }
    return this;
  }

  /** From the name to the docs. */
  signature(callable: Signature): this {
    const { parameters, result, throws } = callable;
    this.nameOf(callable).flag(callable.isAsync).count(parameters.length, 'parameters');
    for (const parameter of parameters) this.parameter(parameter);
    if (throws) this.byte(TYPE_CODES.result);
    if (result) this.type(result);
    else this.byte(TYPE_CODES.unit);
    if (throws) this.type(throws);
    return this.docsOf(callable);
  }

  private builtin(name: string): this {
    const code = BUILTIN_TYPE_CODES.get(name);
    if (code === undefined) throw new Error(`The metadata has no built-in type ${name}.`);
    return this.byte(code);
  }

  /** A set becomes a sequence, and a box what is in it. */
  private replaceNewerWrapper({ kind, written }: ExportedType): void {
    const name = kind === 'set' ? 'HashSet' : 'Box';
    const since = shortVersion(BOXES_AND_SETS_SINCE);
    this.noteRepair(`a \`${name}\`, which needs UniFFI ${since}`, written);
    if (kind === 'set') this.byte(TYPE_CODES.sequence);
  }

  private traitType(type: TypeName & { readonly implementers: Implementers }): this {
    const { implementers } = type;
    if (implementers === 'callback') return this.byte(TYPE_CODES.callbackInterface).typeName(type);
    return this.traitCode(implementers, TYPE_CODES).typeName(type).traitKind(implementers);
  }

  private standInType(name: string): this {
    const standIn = this.options.standIns.get(name);
    if (!standIn) throw new Error(`No stand-in was planned for ${name}.`);
    return this.type(typeOfKind(standIn));
  }

  private parameter(parameter: Parameter): this {
    const { name, type, passing } = parameter;
    this.shortString(name).type(type);
    if (this.version >= BY_REFERENCE_FLAG_SINCE) this.flag(passing !== 'value');
    if (this.version >= MUTABLE_REFERENCE_FLAG_SINCE) this.flag(passing === 'mutable-reference');
    return this.defaultOf(parameter);
  }

  private defaultOf({ name, type, default: value }: ExportedField | Parameter): this {
    if (!value) return this.flag(false);
    if (!defaultFits(value.literal, type, this.version)) {
      const owner = name === '' ? 'a field' : `\`${name}\``;
      const subject = `the default of ${owner}, which UniFFI does not take for its type`;
      this.noteRepair(subject, value.location);
      return this.flag(false);
    }
    writeDefault(this.flag(true), value.literal);
    return this;
  }
}
