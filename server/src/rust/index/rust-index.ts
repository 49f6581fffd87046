import type { RustFile, RustMacro } from '../source/items';
import { Impls } from './impls';
import { Macros } from './macros';
import { scaffoldingStem, type Extern, type Placed, type RustCrate } from './modules';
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

  /** The text that this index's offsets refer to. */
  textOf(path: string): string {
    return this.files.get(path)?.text ?? '';
  }
}
