/** Finds the bounds that UniFFI's proc-macros put on a crate's Rust, and reports in the Rust. */
import type { Location } from '../../base/ranges';
import type {
  ExportedInterface,
  ExportedItem,
  ExportedStandardTraits,
  ExportedType,
} from '../../rust/exports/items';
import { MarkReader } from '../../rust/exports/reading/marks';
import { partsOf, typeUsesOf } from '../../rust/exports/type-uses';
import { hasKind, type InModule, type Module } from '../../rust/index/modules';
import type { ItemShape } from '../../rust/index/shapes';
import type { RustItem, RustTrait } from '../../rust/source/items';
import { RECEIVER_PROBLEMS, wrongReceiver } from '../checks/receivers';
import type { CrateCheckContext } from '../crate-check';
import { ExportedRust, type RustCallable } from '../exported-rust';
import { dropFaults } from './drop';
import type { BoundsScope, Fault } from './fault';
import {
  flatErrorFaults,
  missingTraitFaults,
  thrownTypeFaults,
  TRAIT_FOR_EXPORT,
} from './missing-traits';
import { isDataType, type DataType } from './obstacles';
import { asyncValueFaults, sharedObjectFaults, sharedTraitFaults } from './threads';
import { traitObjectFaults } from './trait-objects';
import { isAlwaysCompiled, mayImplement } from './traits';
import { typeParameterFaults } from './type-parameters';
import { isCalledByForeignCode, isInterfaceOfUdl } from './udl-bounds';

const isShared = (exported: ExportedItem): boolean =>
  exported.kind === 'object' || (exported.kind === 'trait' && exported.implementers !== 'callback');

/** The scaffolding never returns from a method of a callback interface. */
const runsInRust = ({ parent }: RustCallable): boolean =>
  parent.kind !== 'trait' || parent.implementers !== 'callback';

function keyOf(type: ExportedType): ExportedType | undefined {
  if (type.kind === 'map') return type.key;
  return type.kind === 'set' ? type.inner : undefined;
}

/** A custom type needs the traits itself, and what it crosses as does not. */
const hashedPartsOf = (key: ExportedType): ExportedType[] =>
  'inner' in key ? hashedPartsOf(key.inner) : partsOf(key).slice(0, 1);

class MacroBounds {
  private readonly rust: ExportedRust;
  private readonly scope: BoundsScope;
  /** An error is judged once, however many functions throw it. */
  private readonly thrownTypes = new Set<RustItem>();

  constructor(private readonly context: CrateCheckContext) {
    const { library, project } = context;
    const { exports, udl } = library.own;
    this.rust = new ExportedRust(library);
    const { scaffolding } = this.rust;
    const shared = new Set(
      exports.items.filter(isShared).map(item => this.rust.declarationOf(item)?.item),
    );
    const isSharedByUdl = (item: RustItem): boolean =>
      !!udl && !!scaffolding && isInterfaceOfUdl(item, udl.model, scaffolding);
    this.scope = {
      index: library.index,
      project,
      conditions: [],
      isShared: item => shared.has(item) || isSharedByUdl(item),
    };
  }

  check(): void {
    const { items } = this.context.library.own.exports;
    const withCallables = items.filter(item => this.mayCauseWantedFinding(item));
    for (const callable of withCallables.flatMap(item => this.rust.callablesOf(item))) {
      this.checkCallable(callable);
    }
    for (const item of items.filter(exported => this.isWanted(exported))) {
      if (item.kind === 'standard-traits') this.checkStandardTraits(item);
      else this.checkType(item);
      this.checkKeys(item);
    }
    for (const module of this.scope.index.crate.modules) this.checkGenericDerives(module);
  }

  /** What a callable throws is judged at the error, and only for the first that throws it. */
  private mayCauseWantedFinding(item: ExportedItem): boolean {
    return this.isWanted(item) || typeUsesOf(item).some(use => use.role === 'thrown');
  }

  private isWanted(item: ExportedItem): boolean {
    if (item.kind === 'standard-traits') return true;
    return this.context.isWanted(item.kind === 'impl' ? item.location : item.declaration);
  }

  private report(faults: readonly Fault[], at: Location): void {
    const isElsewhere = ({ path, start }: Location): boolean =>
      path !== at.path || start !== at.start;
    for (const { rule, message, related, fixes } of faults) {
      this.context.report(rule, at, message, { related: related.filter(isElsewhere), fixes });
    }
  }

  private dataTypeOf(type: ExportedType): (ItemShape & DataType) | undefined {
    const shape = this.rust.shapeOf(type);
    return shape.kind === 'item' && isDataType(shape) && !shape.item.isOpaque ? shape : undefined;
  }

  /** The check of the UDL reports such an error. */
  private isThrownByUdl(name: string): boolean {
    const model = this.context.library.own.udl?.model;
    const definition = model?.type(name);
    return !!definition && !!model?.throwersOf(definition).some(isCalledByForeignCode);
  }

  private checkThrown({ exported: { throws }, item: thrower }: RustCallable): void {
    const type = throws && this.dataTypeOf(throws);
    if (!type || this.thrownTypes.has(type.item)) return;
    this.thrownTypes.add(type.item);
    if (this.isThrownByUdl(type.item.name)) return;
    const isOwn = type.module.crate === this.scope.index.crate;
    const at = isOwn ? type.item.head : (throws.written ?? thrower.head);
    if (this.context.isWanted(at))
      this.report(thrownTypeFaults(type, thrower.name, this.scope), at);
  }

  private checkReceiver({ item, parent }: RustCallable): void {
    const { receiver, name } = item;
    if (parent.kind !== 'impl' || parent.owner.kind !== 'object' || !receiver) return;
    if (receiver.kind !== 'mutable' && receiver.kind !== 'value') return;
    const owner = this.dataTypeOf(parent.owner);
    const mayBeCopy = !owner || mayImplement(this.scope.index, owner, 'Copy');
    if (receiver.kind === 'value' && mayBeCopy) return;
    this.context.report(wrongReceiver, receiver, `\`${name}\` ${RECEIVER_PROBLEMS[receiver.kind]}`);
  }

  private checkCallable(callable: RustCallable): void {
    if (!runsInRust(callable)) return;
    this.checkThrown(callable);
    this.checkReceiver(callable);
    const { isAsync, parameters, result } = callable.exported;
    if (!isAsync) return;
    for (const type of [...parameters.map(parameter => parameter.type), result]) {
      if (!type?.written || !this.context.isWanted(type.written)) continue;
      const shape = this.scope.index.shapes.within(callable, type.written);
      this.report(asyncValueFaults(shape, this.scope), type.written);
    }
  }

  private traitFaults(exported: ExportedInterface, trait: InModule<RustTrait>): Fault[] {
    const use = {
      isAsync: exported.methods.some(method => method.isAsync),
      isForeign: exported.implementers !== 'rust',
      isExported: () => true,
      hasOwnFinding: () => false,
    };
    const shared = isShared(exported) ? sharedTraitFaults(trait, this.scope) : [];
    return [...shared, ...traitObjectFaults(trait, use, this.scope)];
  }

  private typeFaults(exported: ExportedItem, type: InModule): Fault[] {
    const { scope } = this;
    if (exported.kind === 'trait' && hasKind(type, 'trait'))
      return this.traitFaults(exported, type);
    if (!isDataType(type)) return [];
    if (exported.kind === 'object') return sharedObjectFaults({ kind: 'item', ...type }, scope);
    if (exported.kind !== 'enum' || exported.shape !== 'flat-error') {
      return dropFaults(scope.index, type, exported.kind);
    }
    const isJudged = this.thrownTypes.has(type.item) || this.isThrownByUdl(exported.name);
    return isJudged ? [] : flatErrorFaults(type, scope);
  }

  private checkType(exported: ExportedItem): void {
    const type = exported.kind === 'function' ? undefined : this.rust.declarationOf(exported);
    if (!type) return;
    const parameters = typeParameterFaults(this.scope.index, type.item);
    this.report(
      parameters.length > 0 ? parameters : this.typeFaults(exported, type),
      type.item.head,
    );
  }

  /** A type with type parameters is not among the exports, since none can be made of it. */
  private checkGenericDerives(module: Module): void {
    const { index } = this.scope;
    const types = [...module.items.values()].flat().filter(isDataType);
    const genericTypes = types.filter(({ item }) => item.generics.length > 0);
    for (const { item } of genericTypes.filter(isAlwaysCompiled)) {
      const { derives } = new MarkReader(index.resolver, module).of(item);
      const isDerived = derives.some(derive => !derive.isRemote && !derive.attribute.isConditional);
      if (isDerived) this.report(typeParameterFaults(index, item), item.head);
    }
  }

  private checkStandardTraits({ owner, traits }: ExportedStandardTraits): void {
    const type = this.dataTypeOf(owner);
    if (!type) return;
    for (const { name, location } of traits) {
      const trait = TRAIT_FOR_EXPORT.get(name);
      if (!trait) continue;
      const demand = { type, traits: [trait], because: '`#[uniffi::export]` exports it' };
      this.report(missingTraitFaults(this.scope.index, demand), location);
    }
  }

  private checkKeys(exported: ExportedItem): void {
    const isCertain =
      this.rust.declarationOf(exported) !== undefined || this.rust.callablesOf(exported).length > 0;
    if (!isCertain) return;
    for (const { type: container } of typeUsesOf(exported)) {
      const key = keyOf(container);
      const at = key?.written;
      if (!at) continue;
      const because = container.kind === 'set' ? 'a set holds it' : "it is in a map's key";
      for (const type of hashedPartsOf(key).flatMap(part => this.dataTypeOf(part) ?? [])) {
        const demand = { type, traits: ['Eq', 'Hash'], because } as const;
        this.report(missingTraitFaults(this.scope.index, demand), at);
      }
    }
  }
}

export function checkMacroBounds(context: CrateCheckContext): void {
  new MacroBounds(context).check();
}
