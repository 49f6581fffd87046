/** What a crate exports with UniFFI's proc-macros, by the names that the bindings get. */
import { derivesOf, splitList } from '../source/attributes';
import type { Decoration, RustAttribute, RustImpl, RustItem } from '../source/items';
import { lastName } from './impls';
import type { Module, Placed } from './modules';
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
  return attributes
    .flatMap(attribute => splitList(attribute.value))
    .map(argument => /^name\s*=\s*r?#*"([^"]*)"/.exec(argument)?.[1])
    .find(Boolean);
}

/** A derived type takes its name from the helper attribute `#[uniffi(name = "…")]`. */
const typeName = (item: RustItem): string =>
  statedName(item.attributes.filter(attribute => attribute.name === 'uniffi')) ?? item.name;

class ExportReader {
  private readonly macros = new Map<string, string | undefined>();

  constructor(
    private readonly index: RustIndex,
    private readonly module: Module,
  ) {}

  private macroOf(written: string): string {
    if (!this.macros.has(written))
      this.macros.set(written, uniffiMacroOf(this.index.resolver, this.module, written));
    return this.macros.get(written) ?? '';
  }

  private attributes(item: Decoration, ...macros: string[]): RustAttribute[] {
    return item.attributes.filter(attribute => macros.includes(this.macroOf(attribute.name)));
  }

  ofItem(item: RustItem): Export[] {
    if (item.kind === 'function' || item.kind === 'trait') {
      const marks = this.attributes(item, 'export');
      return marks.length > 0 ? [{ name: statedName(marks) ?? item.name }] : [];
    }
    const isDerived = derivesOf(item).some(derive => TYPE_DERIVES.has(this.macroOf(derive)));
    const isRemote = this.attributes(item, 'remote').length > 0;
    return isDerived || isRemote ? [{ name: typeName(item) }] : [];
  }

  ofImpl(placed: Placed<RustImpl>): Export[] {
    const { item: block } = placed;
    const marks = this.attributes(block, 'export');
    if (marks.length === 0) return [];
    const target = this.index.impls.shapeIn(placed, block.target);
    const targetName =
      target.kind === 'item' ? typeName(target.placed.item) : lastName(block.target);
    const owner = statedName(marks) ?? targetName ?? block.target.text;
    return block.body.items
      .filter(member => member.kind === 'function')
      .map(member => ({
        owner,
        name: statedName(this.attributes(member, 'method', 'constructor')) ?? member.name,
      }));
  }
}

const exportsByIndex = new WeakMap<RustIndex, readonly Export[]>();

export function exportsOf(index: RustIndex): readonly Export[] {
  const exports =
    exportsByIndex.get(index) ??
    index.crate.modules.flatMap(module => {
      const reader = new ExportReader(index, module);
      return [
        ...[...module.items.values()].flat().flatMap(({ item }) => reader.ofItem(item)),
        ...module.impls.flatMap(block => reader.ofImpl(block)),
      ];
    });
  exportsByIndex.set(index, exports);
  return exports;
}
