/** One crate's Rust at one moment, with the dependencies that were requested. */
import { relativeTo } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { RustFile } from '../source/items';
import { Impls } from './impls';
import { scaffoldingIncludesOf, type ScaffoldingInclude } from './includes';
import { Macros } from './macros';
import { Methods } from './methods';
import type { Extern, RustCrate, UnreadPart } from './modules';
import type { CrateSources } from './read-crates';
import { Resolver } from './resolver';
import { ShapeReader } from './shape-reader';

/** Its answers never change: an edit or a further dependency makes a new index. */
export class RustIndex {
  readonly macros: Macros;
  readonly resolver: Resolver;
  readonly shapes: ShapeReader;
  readonly impls: Impls;
  readonly methods: Methods;
  readonly includes: readonly ScaffoldingInclude[];

  constructor(
    readonly sources: CrateSources,
    /** Asks that a later index hold this dependency. */
    readonly requestDependency: (extern: Extern) => void,
  ) {
    this.macros = new Macros(sources.crates);
    this.resolver = new Resolver(this.macros);
    this.shapes = new ShapeReader(this.resolver);
    this.impls = new Impls(sources, this.shapes, this.macros);
    this.methods = new Methods({ impls: this.impls, shapes: this.shapes, macros: this.macros });
    this.includes = scaffoldingIncludesOf(sources.crate);
  }

  get crate(): RustCrate {
    return this.sources.crate;
  }

  /** The crate itself first. */
  get crates(): readonly RustCrate[] {
    return this.sources.crates;
  }

  get files(): ReadonlyMap<string, RustFile> {
    return this.sources.files;
  }

  /** True for a crate without a library source. */
  get isEmpty(): boolean {
    return this.files.size === 0 && this.unread.length === 0;
  }

  get unread(): readonly UnreadPart[] {
    const { skipped } = this.sources;
    // A skipped file also looks like a missing module or a syntax error, so those are left out.
    if (skipped.length > 0) return skipped;
    // A published crate compiles, and its user cannot change it.
    return this.crates.filter(crate => crate.isEditable).flatMap(crate => crate.faults);
  }

  /** A clause that names the first part that was not read. Undefined if all was read. */
  get whyPartial(): string | undefined {
    const [first] = this.unread;
    if (!first) return undefined;
    const clause = `\`${this.shortPathOf(first.path)}\` ${first.reason}`;
    const otherCount = new Set(this.unread.map(part => part.path)).size - 1;
    if (otherCount === 0) return clause;
    const others = otherCount === 1 ? '1 more file was' : `${otherCount} more files were`;
    return `${clause}, and ${others} not read whole`;
  }

  /** A path as seen from the crate's folder, for messages. */
  shortPathOf(path: string): string {
    return relativeTo(this.crate.manifest.root, path);
  }

  /** The text that this index's offsets refer to. */
  textOf(path: string): string {
    return this.files.get(path)?.text ?? '';
  }

  textAt({ path, start, end }: Location): string {
    return this.textOf(path).slice(start, end);
  }
}
