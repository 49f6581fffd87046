import { relativeTo } from '../../base/paths';
import type { RustFile, RustMacro } from '../source/items';
import { Impls } from './impls';
import { Macros } from './macros';
import {
  scaffoldingStem,
  type Extern,
  type Placed,
  type RustCrate,
  type UnreadPart,
} from './modules';
import { Resolver } from './resolver';
import { Shapes } from './shapes';

/** One crate's Rust at one moment, with the dependencies that were asked for. Its answers never change. */
export class RustIndex {
  readonly macros: Macros;
  readonly resolver: Resolver;
  readonly shapes: Shapes;
  readonly impls: Impls;
  /** Each call that includes a scaffolding. */
  readonly includes: readonly (Placed<RustMacro> & { readonly stem: string })[];

  constructor(
    /** The crate itself first. */
    readonly crates: readonly RustCrate[],
    readonly files: ReadonlyMap<string, RustFile>,
    /** The files that a limit or a failure kept from being read whole. */
    private readonly skipped: readonly UnreadPart[],
    /** Asks that a later index hold this dependency. */
    readonly request: (extern: Extern) => void,
  ) {
    this.macros = new Macros(crates);
    this.resolver = new Resolver(this.macros);
    this.shapes = new Shapes(this.resolver);
    this.impls = new Impls(crates, path => this.textOf(path), this.shapes, this.macros);
    this.includes = this.crate.modules.flatMap(module =>
      module.calls.flatMap(item => {
        const stem = scaffoldingStem(item);
        return stem === undefined ? [] : [{ item, module, stem }];
      }),
    );
  }

  get crate(): RustCrate {
    return this.crates[0]!;
  }

  /** What was not read. Skipped files come alone, since each also looks like a missing module or a syntax error. */
  get unread(): readonly UnreadPart[] {
    if (this.skipped.length > 0) return this.skipped;
    // A published crate compiles, and its user cannot change it.
    return this.crates.filter(crate => crate.editable).flatMap(crate => crate.faults);
  }

  /** A clause that names the first part that was not read. Undefined if all was read. */
  get whyPartial(): string | undefined {
    const [first] = this.unread;
    if (!first) return undefined;
    const others = new Set(this.unread.map(part => part.path)).size - 1;
    const more = others === 1 ? '1 more file was' : `${others} more files were`;
    const clause = `\`${relativeTo(this.crate.manifest.root, first.path)}\` ${first.reason}`;
    return others === 0 ? clause : `${clause}, and ${more} not read whole`;
  }

  /** The text that this index's offsets refer to. */
  textOf(path: string): string {
    return this.files.get(path)?.text ?? '';
  }
}
