/** What a crate exports with UniFFI's proc-macros, by the names that the bindings get. */
import { getOrCreate } from '../../base/collections';
import { derivesOf } from '../source/attributes';
import {
  lastNameOf,
  type Decoration,
  type RustAttribute,
  type RustImpl,
  type RustItem,
} from '../source/items';
import { splitList } from '../source/token-text';
import type { InModule, Module } from './modules';
import type { RustIndex } from './rust-index';
import { uniffiMacroOf } from './uniffi-macros';

export interface Export {
  /** The type of a method or constructor. */
  readonly owner?: string;
  readonly name: string;
}

const TYPE_DERIVES: ReadonlySet<string> = new Set(['Enum', 'Error', 'Object', 'Record']);

/** The `name = "…"` among these attributes' arguments. */
function statedName(attributes: readonly RustAttribute[]): string | undefined {
  for (const argument of attributes.flatMap(attribute => splitList(attribute.value))) {
    const name = /^name\s*=\s*r?#*"([^"]*)"/.exec(argument)?.[1];
    if (name) return name;
  }
  return undefined;
}

/** A derived type takes its name from the helper attribute `#[uniffi(name = "…")]`. */
const exportedTypeName = (item: RustItem): string =>
  statedName(item.attributes.filter(attribute => attribute.name === 'uniffi')) ?? item.name;

class ModuleExports {
  private readonly macroNames = new Map<string, string>();

  constructor(
    private readonly index: RustIndex,
    private readonly module: Module,
  ) {}

  list(): Export[] {
    const items = [...this.module.items.values()].flat();
    return [
      ...items.flatMap(({ item }) => this.ofItem(item)),
      ...this.module.impls.flatMap(impl => this.ofImpl(impl)),
    ];
  }

  private ofItem(item: RustItem): Export[] {
    if (item.kind === 'function' || item.kind === 'trait') {
      const attributes = this.uniffiAttributes(item, 'export');
      return attributes.length > 0 ? [{ name: statedName(attributes) ?? item.name }] : [];
    }
    const isDerived = derivesOf(item).some(derive => TYPE_DERIVES.has(this.macroNameOf(derive)));
    const isRemote = this.uniffiAttributes(item, 'remote').length > 0;
    return isDerived || isRemote ? [{ name: exportedTypeName(item) }] : [];
  }

  private ofImpl(impl: InModule<RustImpl>): Export[] {
    const attributes = this.uniffiAttributes(impl.item, 'export');
    if (attributes.length === 0) return [];
    const owner = statedName(attributes) ?? this.selfTypeName(impl);
    const functions = impl.item.body.items.filter(member => member.kind === 'function');
    return functions.map(member => {
      const ownAttributes = this.uniffiAttributes(member, 'method', 'constructor');
      return { owner, name: statedName(ownAttributes) ?? member.name };
    });
  }

  private selfTypeName(impl: InModule<RustImpl>): string {
    const { selfType } = impl.item;
    const shape = this.index.shapes.within(impl, selfType);
    if (shape.kind === 'item') return exportedTypeName(shape.item);
    return lastNameOf(selfType) ?? selfType.text;
  }

  private uniffiAttributes(item: Decoration, ...macroNames: string[]): RustAttribute[] {
    return item.attributes.filter(({ name }) => macroNames.includes(this.macroNameOf(name)));
  }

  /** Empty for a macro that is not UniFFI's. */
  private macroNameOf(writtenPath: string): string {
    const resolve = (): string =>
      uniffiMacroOf(this.index.resolver, this.module, writtenPath) ?? '';
    return getOrCreate(this.macroNames, writtenPath, resolve);
  }
}

const exportsByIndex = new WeakMap<RustIndex, readonly Export[]>();

export function exportsOf(index: RustIndex): readonly Export[] {
  return getOrCreate(exportsByIndex, index, () =>
    index.crate.modules.flatMap(module => new ModuleExports(index, module).list()),
  );
}
