/** What names mean in one linked crate, in the build that its features select. */
import { groupBy } from '../../base/collections';
import { typeNamed } from '../../rust/exports/types/registry';
import { scaffoldingIncludesOf, type ScaffoldingInclude } from '../../rust/index/includes';
import type { Module, RustCrate } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { substitutionsFor, UNKNOWN, type Shape } from '../../rust/index/shapes';
import type { RustType } from '../../rust/source/items';
import type { LinkedCrate } from '../whole-library';

const NO_GENERICS = substitutionsFor([]);
const NOWHERE = { path: '', start: 0, end: 0 };

/** Whether a `cfg` that was not decided may leave the module out. */
export const isConditionalModule = ({ conditions }: Module): boolean => conditions.length > 0;

/** What `module_path!()` gives there, such as `shop::parts`. */
export const modulePathOf = ({ crate, fullName }: Module): string =>
  crate.manifest.libName + fullName.slice('crate'.length);

export class CrateScope {
  readonly source: RustCrate | undefined;
  /** Absent unless there is just one. */
  readonly include: ScaffoldingInclude | undefined;
  private readonly modulesByPath: ReadonlyMap<string, readonly Module[]>;

  constructor(
    readonly crate: LinkedCrate,
    private readonly index: RustIndex,
  ) {
    const { root } = crate.exports.crate;
    this.source = index.crates.find(({ manifest }) => manifest.root === root);
    const includes = this.source ? scaffoldingIncludesOf(this.source) : [];
    this.include = includes.length === 1 ? includes[0] : undefined;
    this.modulesByPath = groupBy(this.source?.modules ?? [], modulePathOf);
  }

  /** Whether this build certainly holds the scaffolding of the crate's UDL. */
  get includesUdl(): boolean {
    const { include, crate } = this;
    if (!include || !crate.udl) return false;
    return !include.item.isConditional && !isConditionalModule(include.module);
  }

  /** `modulePath` is an export's. Undefined if an undecided `cfg` chooses among several. */
  moduleAt(modulePath: string): Module | undefined {
    const modules = this.modulesByPath.get(modulePath.replaceAll('r#', '')) ?? [];
    return modules.length === 1 ? modules[0] : undefined;
  }

  typeOf(type: RustType, module: Module | undefined): Shape {
    return module ? this.index.shapes.of(type, { module, substitutions: NO_GENERICS }) : UNKNOWN;
  }

  typeNamed(name: string, modulePath: string): Shape {
    return this.typeOf(typeNamed(name, NOWHERE), this.moduleAt(modulePath));
  }

  typeInScaffolding(name: string): Shape {
    return this.typeOf(typeNamed(name, NOWHERE), this.include?.module);
  }
}
