/** Writes the Rust for missing items, and gathers it into edits with the imports that it needs. */
import { getOrCreate } from '../../base/collections';
import type { FileEdit } from '../../base/edits';
import { rustName } from '../../project/cargo/crate';
import { identifier } from '../../rust/identifiers';
import type { Module } from '../../rust/index/modules';
import type { Model } from '../../udl/model/model';
import { partsOf, typeOf } from '../../udl/model/types';
import { hasAttribute, isDefinition, itemsOf } from '../../udl/syntax/queries';
import type { Definition, Item, Member } from '../../udl/syntax/tree';
import type { Version } from '../../uniffi/versions';
import { isForeignTrait, statedCrateOf, type NamedDefinition } from '../definitions';
import type { Gap, MethodGap } from '../gaps';
import type { RustSide } from '../rust-side';
import { ItemText } from '../text/item-text';
import { ModuleNames } from '../text/module-names';
import { endOfList, endOfModule, type Destination } from './destinations';
import { Inserter } from './insertion';
import { destinationOfField, destinationOfMethod, moduleForFunctions } from './placement';

/** New Rust as it is shown, apart from its file. */
export interface Addition {
  readonly path: string;
  /** Such as `impl Basket`. Absent for a module's own items. */
  readonly within?: string;
  readonly text: string;
}

export interface WrittenStubs {
  readonly edits: readonly FileEdit[];
  readonly additions: readonly Addition[];
}

export interface StubWriterOptions {
  readonly model: Model;
  readonly version: Version;
  /** Leaves path dependencies alone. */
  readonly ownCrateOnly?: boolean;
}

type WriteText = (text: ItemText) => string;

function itemsWithin(item: Item): Item[] {
  if (isDefinition(item)) return itemsOf(item);
  return item.kind === 'argument' ? [item] : [item, ...item.arguments];
}

function hasUnknownType(model: Model, item: Item): boolean {
  // What follows `typedef` may be a kind, such as `record`.
  if (item.kind === 'typedef') return false;
  const types = itemsWithin(item).flatMap(part => typeOf(model, part) ?? []);
  return types.flatMap(partsOf).some(type => type.kind === 'unknown');
}

/** Its methods that add give false where that takes more than inserting, or an uneditable file. */
export class StubWriter {
  private readonly pending = new Map<object, { destination: Destination; texts: string[] }>();
  private readonly namesByModule = new Map<Module, ModuleNames>();
  private functionsModule?: Module;
  /** Paths to import into the scaffolding's module. */
  private readonly scopeImports: string[] = [];

  constructor(
    private readonly side: RustSide,
    private readonly options: StubWriterOptions,
  ) {}

  fill(gap: Gap): boolean {
    if (hasUnknownType(this.options.model, gap.item)) return false;
    switch (gap.kind) {
      case 'type':
        return this.addType(gap.item);
      case 'function':
        return this.addFunction(gap.item);
      case 'method':
        return this.addMethod(gap);
      case 'variant': {
        const { item, module } = gap.owner;
        const destination = endOfList(item.block, module, `enum ${item.name}`);
        return this.add(destination, text => text.variant(gap.item));
      }
      case 'field':
        return this.add(destinationOfField(gap), text => text.field(gap.item));
    }
  }

  addConverter(typedef: Definition): boolean {
    return this.addToScope(text => text.converter(typedef));
  }

  /** Adds an item to the module that includes the scaffolding. */
  addToScope(write: WriteText): boolean {
    return this.add(endOfModule(this.side.scope), write);
  }

  importIntoScope(path: string): void {
    this.scopeImports.push(path);
  }

  finish(): WrittenStubs {
    const edits: FileEdit[] = [];
    const additions: Addition[] = [];
    for (const [module, paths] of this.importsByModule()) {
      const [body] = module.bodies;
      if (!body || paths.length === 0) continue;
      const lines = paths.toSorted().map(path => `use ${path};`);
      const text = lines.join('\n');
      edits.push(this.inserterFor(body.path).amongImports(body, text));
      additions.push({ path: body.path, text });
    }
    for (const { destination, texts } of this.pending.values()) {
      const { path, within, separator } = destination;
      edits.push(...destination.insert(this.inserterFor(path), texts));
      // The last entry of a list is shown with its comma too.
      additions.push({ path, within, text: texts.join(separator) + separator.trim() });
    }
    return { edits, additions };
  }

  private addType(definition: NamedDefinition): boolean {
    const crate = statedCrateOf(definition);
    if (crate === undefined) return this.addToScope(text => text.definition(definition));
    const isCrateName = /^[\w-]+$/.test(crate);
    if (!isCrateName) return false;
    this.importIntoScope(`${rustName(crate)}::${identifier(definition.name.text)}`);
    return true;
  }

  private addFunction(member: Member): boolean {
    this.functionsModule ??= moduleForFunctions(this.side, member.parent);
    return this.add(endOfModule(this.functionsModule), text => text.callable(member));
  }

  private addMethod(gap: MethodGap): boolean {
    const { item: member, owner } = gap;
    const isOfForeignTrait = owner.item.kind === 'trait' && isForeignTrait(member.parent);
    // The scaffolding's own `impl` of a foreign trait says `Arc<Self>`, which needs the import.
    if (isOfForeignTrait && hasAttribute(member, 'Self')) {
      this.namesIn(this.side.scope).ofStandardType('Arc');
    }
    return this.add(destinationOfMethod(this.side, gap), text => text.callable(member));
  }

  private add(destination: Destination | undefined, write: WriteText): boolean {
    if (!destination || !this.mayEdit(destination.module)) return false;
    const { model, version } = this.options;
    // A trial comes first, so that an item that cannot be written leaves no imports behind.
    const trialNames = new ModuleNames(this.side, model, destination.module);
    write(new ItemText({ model, version, names: trialNames }));
    if (trialNames.hasUnreachableType) return false;

    const text = write(new ItemText({ model, version, names: this.namesIn(destination.module) }));
    getOrCreate(this.pending, destination.key, () => ({ destination, texts: [] })).texts.push(text);
    return true;
  }

  private mayEdit({ crate }: Module): boolean {
    return this.options.ownCrateOnly ? crate === this.side.index.crate : crate.isEditable;
  }

  private namesIn(module: Module): ModuleNames {
    const create = (): ModuleNames =>
      new ModuleNames(this.side, this.options.model, module, { mayImport: true });
    return getOrCreate(this.namesByModule, module, create);
  }

  private importsByModule(): Map<Module, string[]> {
    const imports = new Map<Module, string[]>();
    if (this.scopeImports.length > 0) imports.set(this.side.scope, [...this.scopeImports]);
    for (const [module, names] of this.namesByModule) {
      getOrCreate(imports, module, () => []).push(...names.imports);
    }
    return imports;
  }

  private inserterFor(path: string): Inserter {
    return new Inserter(path, this.side.index.textOf(path));
  }
}
