/** Reads one crate's exports in two steps: first the types that it defines, and then its items. */
import type { Version } from '../../../uniffi/versions';
import { identifier } from '../../identifiers';
import type { Module, RustCrate } from '../../index/modules';
import type { RustIndex } from '../../index/rust-index';
import type { RustImpl, RustItem, RustMacro } from '../../source/items';
import type { KeptItems } from '../earlier-items';
import { GapList } from '../gap-list';
import type { CrateExports, ExportedItem, Setup, UdlSummary } from '../items';
import { addSourceGaps } from '../source-gaps';
import type { TypeRegistry } from '../types/registry';
import type { TypeReader } from '../types/type-reader';
import { registerUdlTypes } from '../types/udl-types';
import { chooseItems } from './alternatives';
import { readImpl, readTrait } from './blocks';
import { readFunction } from './callables';
import { readCall, readSetup } from './calls';
import { underCondition, type Context, type PendingItem } from './context';
import { readDerive, readStandardTraits } from './derives';
import { MarkReader, type Marks } from './marks';

export interface CrateSource {
  readonly index: RustIndex;
  readonly version: Version;
  readonly registry: TypeRegistry;
  readonly crate: RustCrate;
  readonly udl?: UdlSummary;
}

type Entry = RustItem | RustImpl | RustMacro;

interface ModuleEntry {
  readonly entry: Entry;
  /** Its file or its expansion depends on a `cfg` that was not decided. */
  readonly isConditional: boolean;
}

interface PendingEntry {
  readonly entry: Entry;
  /** Tells apart the items of one entry: it may have several marks, and its file be two modules. */
  readonly key: string;
  readonly finish: PendingItem;
}

/** What the readers of a library's crates share in the second step. */
export interface ItemReading {
  readonly types: TypeReader;
  readonly kept: KeptItems;
  /** Of all crates, since a custom type's gaps are its own crate's, whoever first uses it. */
  readonly countGaps: () => number;
}

/** An item that met a gap is read again each time, so that the gap is listed again. */
function finishItem(
  { entry, key, finish }: PendingEntry,
  { types, kept, countGaps }: ItemReading,
): ExportedItem | undefined {
  const known = kept(entry).get(key);
  if (known) return known;
  const gapsBefore = countGaps();
  const item = finish(types);
  if (item && countGaps() === gapsBefore) kept(entry).set(key, item);
  return item;
}

/** The edition from which each of these is a keyword. */
const LATER_KEYWORDS: ReadonlyMap<string, number> = new Map([
  ['async', 2018],
  ['await', 2018],
  ['dyn', 2018],
  ['try', 2018],
  ['gen', 2024],
]);

/** `module_path!` writes `r#` before a name that is a keyword in the crate's edition. */
function pathSegmentOf({ name, crate }: Module): string {
  const isLaterKeyword = Number(crate.inLibrary?.edition) < (LATER_KEYWORDS.get(name) ?? 0);
  return isLaterKeyword ? name : identifier(name);
}

/** In source order. */
function entriesOf(module: Module): ModuleEntry[] {
  const declared = module.bodies.flatMap(({ items, impls, conditions }) =>
    [...items, ...impls].map(entry => ({ entry, isConditional: conditions.length > 0 })),
  );
  const calls = module.calls.map(entry => ({ entry, isConditional: false }));
  return [...declared, ...calls].sort((first, second) => first.entry.start - second.entry.start);
}

export class CrateReader {
  readonly gaps = new GapList();
  private readonly pending: PendingEntry[] = [];
  private setup?: Setup;

  constructor(private readonly source: CrateSource) {}

  /** Every crate must have done this before any reads its items. */
  registerTypes(): void {
    const { index, version, registry, crate, udl } = this.source;
    const modulePath = crate.manifest.libName;
    const root = { index, version, gaps: this.gaps, module: crate.root, modulePath };
    const context = { ...root, isConditional: false };
    this.readModule(context);
    // Until the scaffolding is included, it is taken to be at the root.
    if (udl && !this.setup) registerUdlTypes(context, registry, udl);
  }

  readItems(reading: ItemReading): CrateExports {
    const { index, crate, udl } = this.source;
    const { gaps, setup } = this;
    addSourceGaps(index, crate, gaps);
    const items = chooseItems(
      this.pending.flatMap(pending => finishItem(pending, reading) ?? []),
      gaps,
    );
    if (setup?.udlStem !== undefined && !udl) {
      gaps.add('unread-source', `what \`${setup.udlStem}.udl\` declares`, setup.location);
    }
    if (!setup && !udl && items.length > 0) {
      const subject = `the namespace of \`${crate.manifest.libName}\`, since no \`setup_scaffolding!\` was found`;
      gaps.add('invalid-export', subject, { path: crate.manifest.libPath, start: 0, end: 0 });
    }
    return { crate: crate.manifest, setup, items, gaps: gaps.gaps };
  }

  private readModule(outer: Context): void {
    const { module } = outer;
    const marks = new MarkReader(outer.index.resolver, module);
    for (const { entry, isConditional } of entriesOf(module)) {
      const context = underCondition(outer, {
        isConditional: isConditional || entry.isConditional,
      });
      if (entry.kind === 'macro') {
        this.readMacroCall(context, entry);
        continue;
      }
      if (entry.attributes.length > 0) this.readMarked(context, entry, marks.of(entry));
      const child = entry.kind === 'module' ? module.children.get(entry) : undefined;
      if (!child) continue;
      const modulePath = `${outer.modulePath}::${pathSegmentOf(child)}`;
      this.readModule({ ...context, module: child, modulePath });
    }
  }

  private readMacroCall(context: Context, call: RustMacro): void {
    const { registry, udl } = this.source;
    this.addPending(context, call, readCall(context, registry, call));
    const setup = readSetup(context, call, udl);
    if (!setup) return;
    if (this.setup) {
      const kind = context.isConditional ? 'undecided-cfg' : 'invalid-export';
      this.gaps.add(kind, `a second \`${call.name}!\``, call);
      return;
    }
    this.setup = setup;
    if (udl && setup.udlStem !== undefined) registerUdlTypes(context, registry, udl);
  }

  private readMarked(context: Context, item: RustItem | RustImpl, marks: Marks): void {
    const { registry } = this.source;
    for (const suspect of marks.suspects) {
      const advice = 'add it to the setting `export-attributes` if it means `uniffi::export`';
      this.gaps.add(
        'unknown-attribute',
        `what \`#[${suspect.name}]\` exports (${advice})`,
        suspect,
      );
    }
    const [attribute] = marks.exports;
    const add = (finish: PendingItem | undefined): void => this.addPending(context, item, finish);
    if (item.kind === 'struct' || item.kind === 'enum') {
      for (const derive of marks.derives) {
        add(readDerive(context, registry, { item, derive }));
      }
      if (attribute) add(readStandardTraits(context, item, marks.exports));
      return;
    }
    if (!attribute) return;
    if (item.kind === 'function') add(readFunction(context, item, attribute));
    else if (item.kind === 'impl') add(readImpl(context, item, attribute));
    else if (item.kind === 'trait') add(readTrait(context, registry, { item, attribute }));
    else this.gaps.refuse(`\`${item.name}\`, which \`uniffi::export\` does not take`, item.head);
  }

  private addPending({ modulePath }: Context, entry: Entry, finish: PendingItem | undefined): void {
    if (!finish) return;
    const last = this.pending.at(-1);
    const key = last?.entry === entry ? `${last.key}+` : modulePath;
    this.pending.push({ entry, key, finish });
  }
}
