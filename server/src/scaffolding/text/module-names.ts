/** Spells types so that they mean the right thing in one module, whatever it has shadowed. */
import { identifier } from '../../rust/identifiers';
import { pathTo, type Module } from '../../rust/index/modules';
import { identityOf, type Resolution } from '../../rust/index/resolution';
import type { Model } from '../../udl/model/model';
import type { RustSide } from '../rust-side';
import type { TypeNames } from './spelling';

const PRELUDE_PATHS: ReadonlyMap<string, string> = new Map([
  ['Box', 'std::boxed::Box'],
  ['Option', 'std::option::Option'],
  ['Result', 'std::result::Result'],
  ['String', 'std::string::String'],
  ['Vec', 'std::vec::Vec'],
]);

const IMPORT_PATHS: ReadonlyMap<string, string> = new Map([
  ['Arc', 'std::sync::Arc'],
  ['Duration', 'std::time::Duration'],
  ['HashMap', 'std::collections::HashMap'],
  ['SystemTime', 'std::time::SystemTime'],
]);

export interface ModuleNamesOptions {
  /** A name that is free in the module is left short, and its path is added to `imports`. */
  readonly mayImport?: boolean;
}

export class ModuleNames implements TypeNames {
  /** The `use` paths that the spellings so far rely on. */
  readonly imports = new Set<string>();
  /** A type was asked for that no path leads to from this module. */
  hasUnreachableType = false;

  constructor(
    private readonly side: RustSide,
    private readonly model: Model,
    private readonly module: Module,
    private readonly options: ModuleNamesOptions = {},
  ) {}

  ofStandardType(name: string): string {
    const path = PRELUDE_PATHS.get(name) ?? IMPORT_PATHS.get(name);
    if (path === undefined) return name;
    const isTakenByUdl = this.model.type(name) !== undefined;
    if (isTakenByUdl) return path;
    const { referents, isCertain } = this.resolveIn(this.module, name);
    if (referents.length > 0) {
      return referents.every(referent => identityOf(referent) === path) ? name : path;
    }
    // Of the prelude's names, only `Result` is often hidden by an import that cannot be seen.
    if (PRELUDE_PATHS.has(name)) return !isCertain && name === 'Result' ? path : name;
    if (!isCertain || !this.options.mayImport) return path;
    this.imports.add(path);
    return name;
  }

  ofUdlType(name: string): string {
    const { scope } = this.side;
    if (this.module === scope) return identifier(name);
    // This comes first since it requests the dependency that the name leads into.
    const pathToDeclaration = this.pathToDeclaration(name);
    const here = this.resolveIn(this.module, name).referents.map(identityOf);
    const inScope = this.resolveIn(scope, name).referents.map(identityOf);
    const meansTheSameHere = here.length > 0 && here.every(found => inScope.includes(found));
    if (meansTheSameHere) return identifier(name);

    // A type that is still missing will be written in the scaffolding's module.
    const willBeInScope = inScope.length === 0 && this.module.crate === scope.crate;
    if (this.module.isWithin(scope) || willBeInScope) {
      return `${scope.fullName}::${identifier(name)}`;
    }
    if (pathToDeclaration === undefined) this.hasUnreachableType = true;
    return pathToDeclaration ?? identifier(name);
  }

  private pathToDeclaration(name: string): string | undefined {
    const { declarations, shape } = this.side.findType(name);
    const [declaration] = declarations;
    if (declaration) return pathTo(declaration, this.module);
    if (shape.kind !== 'external') return undefined;
    const [crate = ''] = shape.segments;
    return this.module.crate.externs.has(crate) ? shape.segments.join('::') : undefined;
  }

  private resolveIn(module: Module, name: string): Resolution {
    return this.side.index.resolver.resolveName(module, name, 'type');
  }
}
