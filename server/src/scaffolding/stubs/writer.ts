/** Decides where the Rust for each missing item goes, and gathers it into edits. */
import type { FileEdit } from '../../base/edits';
import { rustName } from '../../project/cargo/crate';
import { append, type Module, type Placed } from '../../rust/index/modules';
import { attributeNamed } from '../../rust/source/attributes';
import type { Block } from '../../rust/source/items';
import type { Model } from '../../udl/model/model';
import { outsideTypeOf, partsOf, typeOf } from '../../udl/model/types';
import { definitionOf, hasAttribute, isDefinition, itemsOf } from '../../udl/syntax/queries';
import type { Definition, Item, Member } from '../../udl/syntax/tree';
import type { Version } from '../../uniffi/versions';
import { isForeignTrait } from '../contract';
import { callableOf, holderOf } from '../counterparts';
import type { RustSide } from '../rust-side';
import { identifier } from '../spelling';
import { RustText } from './insertion';
import { braced, ItemText } from './item-text';
import { ModuleNames, pathTo } from './names';

/** New Rust as it is shown, apart from its file. */
export interface Addition {
  readonly path: string;
  /** Such as `impl Basket`; absent for a module's own items. */
  readonly within?: string;
  readonly text: string;
}

interface Spot {
  readonly path: string;
  readonly within?: string;
  readonly separator: string;
  readonly edits: (file: RustText, texts: readonly string[]) => FileEdit[];
  readonly texts: string[];
}

/** Where the crate has an item of this name that the scaffolding cannot see, with the path that would import it. */
export function strayOf(
  side: RustSide,
  item: Item,
): (Placed & { readonly importPath?: string }) | undefined {
  if (!isDefinition(item) && item.kind !== 'function') return undefined;
  const strays = side
    .namesakes(item.name!.text, isDefinition(item) ? 'type' : 'value')
    .filter(
      each =>
        each.item.kind !== 'function' ||
        each.item.parameters.length === (item as Member).arguments.length,
    );
  return strays.length === 1
    ? { ...strays[0]!, importPath: pathTo(strays[0]!, side.scope) }
    : undefined;
}

export class StubWriter {
  private readonly spots = new Map<unknown, Spot>();
  private readonly names = new Map<Module, ModuleNames>();
  private readonly imports = new Map<Module, string[]>();
  private functionHome?: Module;

  /** `ownCrateOnly` leaves path dependencies alone. */
  constructor(
    private readonly side: RustSide,
    private readonly model: Model,
    private readonly version: Version,
    private readonly ownCrateOnly = false,
  ) {}

  private namesIn(module: Module): ModuleNames {
    if (!this.names.has(module))
      this.names.set(module, new ModuleNames(this.side, this.model, module, true));
    return this.names.get(module)!;
  }

  private put(
    key: unknown,
    module: Module,
    spot: Omit<Spot, 'texts'>,
    write: (text: ItemText) => string,
  ): boolean {
    if (this.ownCrateOnly ? module.crate !== this.side.index.crate : !module.crate.editable)
      return false;
    const trial = new ModuleNames(this.side, this.model, module);
    write(new ItemText(this.model, this.version, trial));
    if (trial.failures > 0) return false;
    if (!this.spots.has(key)) this.spots.set(key, { ...spot, texts: [] });
    this.spots
      .get(key)!
      .texts.push(write(new ItemText(this.model, this.version, this.namesIn(module))));
    return true;
  }

  inModule(module: Module, write: (text: ItemText) => string): boolean {
    const body = module.bodies[0]!;
    return this.put(
      module,
      module,
      {
        path: body.path,
        separator: '\n\n',
        edits: (file, texts) => [file.inModule(body, texts.join('\n\n'))],
      },
      write,
    );
  }

  private inBlock(
    block: Block,
    module: Module,
    within: string,
    write: (text: ItemText) => string,
  ): boolean {
    const edits: Spot['edits'] = (file, texts) => [file.inBlock(block, texts.join('\n\n'), true)];
    return this.put(block, module, { path: block.path, within, separator: '\n\n', edits }, write);
  }

  private inList(
    block: Block,
    module: Module,
    within: string,
    write: (text: ItemText) => string,
  ): boolean {
    return this.put(
      block,
      module,
      {
        path: block.path,
        within,
        separator: ',\n',
        edits: (file, texts) => file.inList(block, texts),
      },
      write,
    );
  }

  import(path: string): true {
    append(this.imports, this.side.scope, path);
    return true;
  }

  /** Adds the Rust for an item that has none. False where that takes more than inserting, or a file that is not ours. */
  add(item: Item): boolean {
    const { model } = this;
    const items = isDefinition(item)
      ? itemsOf(item)
      : item.kind === 'argument'
        ? [item]
        : [item, ...item.arguments];
    const types = items.flatMap(each =>
      each.kind === 'typedef' ? [] : (typeOf(model, each) ?? []),
    );
    if (types.flatMap(partsOf).some(type => type.kind === 'unknown')) return false;
    if (isDefinition(item)) return this.addType(item);
    if (item.kind === 'function')
      return this.inModule(this.homeOfFunctions(item.parent), text => text.callable(item));
    const owner = this.side.type(definitionOf(item).name!.text).placed!;
    if (item.kind === 'method' || item.kind === 'constructor') return this.addMethod(item, owner);
    if (item.kind !== 'variant') return this.addField(item, owner);
    return (
      owner.item.kind === 'enum' &&
      this.inList(owner.item.block, owner.module, `enum ${owner.item.name}`, text =>
        text.variant(item),
      )
    );
  }

  addConverter(definition: Definition): boolean {
    return this.inModule(this.side.scope, text => text.converter(definition, false));
  }

  private addType(definition: Definition): boolean {
    const crate = definition.kind === 'typedef' ? outsideTypeOf(definition).crate : undefined;
    if (crate !== undefined)
      return (
        /^[\w-]+$/.test(crate) &&
        this.import(`${rustName(crate)}::${identifier(definition.name!.text)}`)
      );
    return this.inModule(this.side.scope, text => text.definition(definition));
  }

  /** Beside the namespace's other functions, if a new one there would be in scope without a new `use`. */
  private homeOfFunctions(namespace: Definition): Module {
    if (this.functionHome) return this.functionHome;
    const { side } = this;
    const reachable = new Set(
      side.index.resolver.globbed(side.scope).filter(module => module.crate === side.index.crate),
    );
    const homes = new Map<Module, Member[]>();
    for (const member of namespace.members) {
      for (const { module } of callableOf(side, member).found)
        if (reachable.has(module)) append(homes, module, member);
    }
    return (this.functionHome =
      [...homes].sort((a, b) => b[1].length - a[1].length)[0]?.[0] ?? side.scope);
  }

  private addMethod(member: Member, owner: Placed): boolean {
    const { item, module } = owner;
    const write = (text: ItemText): string => text.callable(member);
    if (item.kind === 'trait') {
      // The scaffolding's own `impl` of a foreign trait says `Arc<Self>`, which needs the import.
      if (isForeignTrait(member.parent) && hasAttribute(member, 'Self'))
        this.namesIn(this.side.scope).standard('Arc');
      return this.inBlock(item.body.block!, module, `trait ${item.name}`, write);
    }
    // A method in an exported block would be exported a second time.
    const [impl] = this.side.index.impls
      .of(owner)
      .filter(
        ({ item: each }) =>
          !each.trait && !each.conditional && !each.opaque && !attributeNamed(each, 'export'),
      )
      .filter(({ item: each }) => each.target.kind === 'path' && each.target.arguments.length === 0)
      .sort((a, b) => b.item.body.items.length - a.item.body.items.length);
    if (impl)
      return this.inBlock(
        impl.item.body.block!,
        impl.module,
        `impl ${impl.item.target.text}`,
        write,
      );
    // A generic type is named through the alias that fills in its parameters.
    const named =
      'generics' in item && item.generics.length > 0
        ? this.side.type(member.parent.name!.text).declared[0]!
        : owner;
    if (named.module.crate !== module.crate) return false;
    const within = `impl ${identifier(named.item.name)}`;
    const edits: Spot['edits'] = (file, texts) => [
      file.after(
        named.item.end,
        braced(within, texts.join('\n\n')),
        file.indentAt(named.item.start),
      ),
    ];
    return this.put(
      named,
      named.module,
      { path: named.item.path, within, separator: '\n\n', edits },
      write,
    );
  }

  private addField(field: Item, { item: owner, module }: Placed): boolean {
    const holder = holderOf(this.side, field).found[0]!;
    const within =
      field.kind === 'field' ? `struct ${holder.name}` : `${owner.name}::${holder.name}`;
    const write = (text: ItemText): string => text.field(field);
    if (holder.style === 'named') return this.inList(holder.block!, module, within, write);
    if (holder.style === 'tuple' || field.kind === 'field') return false;
    const edits: Spot['edits'] = (file, texts) => [
      file.insert(holder.head.end, ` { ${texts.join(', ')} }`),
    ];
    return this.put(holder, module, { path: holder.path, within, separator: ',\n', edits }, write);
  }

  finish(): { edits: FileEdit[]; additions: Addition[] } {
    const edits: FileEdit[] = [];
    const additions: Addition[] = [];
    const fileAt = (path: string): RustText => new RustText(path, this.side.index.textOf(path));
    for (const module of new Set([...this.imports.keys(), ...this.names.keys()])) {
      const paths = [
        ...(this.names.get(module)?.imports ?? []),
        ...(this.imports.get(module) ?? []),
      ];
      const lines = paths.sort().map(path => `use ${path};`);
      const body = module.bodies[0]!;
      if (lines.length === 0) continue;
      edits.push(fileAt(body.path).imports(body, lines));
      additions.push({ path: body.path, text: lines.join('\n') });
    }
    for (const { path, within, separator, texts, edits: editsOf } of this.spots.values()) {
      edits.push(...editsOf(fileAt(path), texts));
      additions.push({ path, within, text: texts.join(separator) + separator.trim() });
    }
    return { edits, additions };
  }
}
