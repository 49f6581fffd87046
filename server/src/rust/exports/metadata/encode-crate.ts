/** Encodes a crate's exports as the metadata that its compiled library would hold. */
import type { ExportedTrait } from '../../../api';
import type { Location } from '../../../base/ranges';
import { crateBuffers, MetadataLimitError } from '../../../uniffi/metadata';
import {
  CUSTOM_TYPE_ITEMS_SINCE,
  ITEM_CODES,
  TRAIT_IMPL_ITEMS_SINCE,
  TYPE_CODES,
  TYPED_TRAIT_IMPLS_SINCE,
  UDL_TRAITS_IN_LIBRARY_UNTIL,
} from '../../../uniffi/metadata-format';
import type { Version } from '../../../uniffi/versions';
import type {
  CrateExports,
  ExportedCallable,
  ExportedImpl,
  ExportedInterface,
  ExportedItem,
  ExportedType,
  Gap,
  UdlSummary,
} from '../items';
import { typeOfKind } from '../types/kinds';
import { BufferList } from './buffer-list';
import {
  definitionOfStandIn,
  withoutMembers,
  writeDefinition,
  type Definition,
} from './definitions';
import { planStandIns, type StandIn } from './stand-ins';
import { writeStandardTrait, type TraitOwner } from './standard-traits';

export interface EncodeOptions {
  readonly version: Version;
  readonly udl?: UdlSummary;
}

export interface EncodedCrate {
  readonly buffers: Uint8Array[];
  /** What was left out or changed here. The gaps of the exports themselves are not repeated. */
  readonly gaps: Gap[];
}

/** The generator fails on a method whose type it does not find, and on two types of one name. */
const typeKey = (name: string): string => `type ${name}`;

class CrateEncoder {
  readonly list: BufferList;

  constructor(
    private readonly version: Version,
    private readonly standIns: ReadonlyMap<string, StandIn>,
  ) {
    this.list = new BufferList({ version, standIns });
  }

  addItem(item: ExportedItem): void {
    switch (item.kind) {
      case 'function':
        this.list.add({
          key: `function ${item.name}`,
          label: item.name,
          location: item.declaration.head,
          write: writer =>
            writer.byte(ITEM_CODES.function).modulePath(item.modulePath).signature(item),
        });
        break;
      case 'trait':
        if (this.addDefinition(item)) this.addTraitMethods(item);
        break;
      case 'custom':
        if (this.version >= CUSTOM_TYPE_ITEMS_SINCE) this.addDefinition(item);
        break;
      case 'impl':
        this.addImpl(item);
        break;
      case 'standard-traits':
        for (const { name, location } of item.traits) this.addStandardTrait(item, name, location);
        break;
      default:
        this.addDefinition(item);
    }
  }

  addDefinition(item: Definition): boolean {
    return this.list.add({
      key: typeKey(item.name),
      label: item.name,
      location: item.declaration?.head,
      write: writer => writeDefinition(writer, item),
      writeEmptied: writer => writeDefinition(writer, withoutMembers(item)),
    });
  }

  addStandardTrait(item: TraitOwner, trait: ExportedTrait, location?: Location): void {
    const ownerName = this.ownerNameOf(item);
    this.list.add({
      key: `impl ${trait} for ${ownerName}`,
      label: `impl ${trait} for ${ownerName}`,
      location,
      write: writer => writeStandardTrait(writer, { ...item, ownerName }, trait),
    });
  }

  private addTraitMethods(trait: ExportedInterface): void {
    // The generator refuses a hole in the numbers, so a method that is left out takes none.
    let index = 0;
    for (const method of trait.methods) {
      const wasAdded = this.list.add({
        key: `method ${trait.name}::${method.name}`,
        label: `${trait.name}::${method.name}`,
        location: method.declaration.head,
        write: writer =>
          writer.byte(ITEM_CODES.traitMethod).typeName(trait).uint32(index).signature(method),
      });
      if (wasAdded) index++;
    }
  }

  private addImpl(impl: ExportedImpl): void {
    const owner = { modulePath: impl.modulePath, name: this.ownerNameOf(impl) };
    for (const callable of impl.callables) {
      const label = `${owner.name}::${callable.name}`;
      const location = callable.declaration.head;
      const isConstructor = callable.role === 'constructor';
      if (isConstructor && !this.returnsObject(callable, owner.name)) {
        const subject = `the constructor \`${label}\`, which does not return an object of that name`;
        this.list.gaps.push({ kind: 'invalid-export', subject, location });
        continue;
      }
      const code = isConstructor ? ITEM_CODES.constructor : ITEM_CODES.method;
      this.list.add({
        key: `${callable.role} ${label}`,
        label,
        location,
        write: writer => writer.byte(code).typeName(owner).signature(callable),
      });
    }
    this.addTraitImpl(impl);
  }

  private addTraitImpl(impl: ExportedImpl): void {
    const { modulePath, trait, traitName, location } = impl;
    if (!trait || traitName === undefined || this.version < TRAIT_IMPL_ITEMS_SINCE) return;
    const name = this.ownerNameOf({ owner: impl.owner, ownerName: impl.selfName });
    const label = `impl ${traitName} for ${name}`;
    this.list.add({
      key: `trait ${label}`,
      label,
      location,
      write: writer => {
        writer.byte(ITEM_CODES.traitImpl).byte(TYPE_CODES.object).typeName({ modulePath, name });
        if (this.version >= TYPED_TRAIT_IMPLS_SINCE) writer.type(trait);
        else writer.shortString(traitName).shortString('');
      },
    });
  }

  private returnsObject({ result }: ExportedCallable, name: string): boolean {
    const type = result && this.withStandIn(result);
    return type?.kind === 'object' && type.name === name;
  }

  private ownerNameOf({ owner, ownerName }: Pick<TraitOwner, 'owner' | 'ownerName'>): string {
    const standIn = owner.kind === 'unknown' ? this.standIns.get(owner.name) : undefined;
    return standIn?.name ?? ownerName;
  }

  private withStandIn(type: ExportedType): ExportedType {
    const standIn = type.kind === 'unknown' ? this.standIns.get(type.name) : undefined;
    return standIn ? typeOfKind(standIn) : type;
  }
}

function addUdlTraits(encoder: CrateEncoder, udl: UdlSummary, modulePath: string): void {
  for (const { kind, name, traits } of udl.types) {
    if (kind !== 'object') continue;
    const item = { modulePath, ownerName: name, owner: { kind, modulePath, name } };
    for (const trait of new Set(traits)) encoder.addStandardTrait(item, trait);
  }
}

function encodeSetup({ crate, setup }: CrateExports, options: EncodeOptions): EncodedCrate {
  const { version, udl } = options;
  const crateName = crate.libName;
  const namespace = udl?.namespace ?? setup?.namespace ?? crateName;
  try {
    return {
      buffers: crateBuffers({ version, crateName, namespace, udlStem: udl?.stem }),
      gaps: [],
    };
  } catch (error) {
    if (!(error instanceof MetadataLimitError)) throw error;
    const subject = `the crate's scaffolding, which has ${error.message}`;
    return { buffers: [], gaps: [{ kind: 'limit', subject, location: setup?.location }] };
  }
}

export function encodeCrate(exports: CrateExports, options: EncodeOptions): EncodedCrate {
  const { version } = options;
  const { crate, setup } = exports;
  // A UDL file that the crate does not include is not in its library.
  const udl = setup && setup.udlStem === undefined ? undefined : options.udl;
  const scaffolding = encodeSetup(exports, { version, udl });
  if (scaffolding.buffers.length === 0) return scaffolding;

  const standIns = planStandIns(exports, udl);
  const encoder = new CrateEncoder(version, standIns);
  if (udl && version < UDL_TRAITS_IN_LIBRARY_UNTIL) {
    addUdlTraits(encoder, udl, setup?.modulePath ?? crate.libName);
  }
  for (const item of exports.items) encoder.addItem(item);
  for (const standIn of standIns.values()) encoder.addDefinition(definitionOfStandIn(standIn));
  const { buffers, gaps } = encoder.list;
  return { buffers: [...scaffolding.buffers, ...buffers], gaps };
}
