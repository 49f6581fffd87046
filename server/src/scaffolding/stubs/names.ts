import type { Module, Placed } from '../../rust/index/modules';
import { isForeign, isVisible } from '../../rust/index/resolver';
import type { Model } from '../../udl/model/model';
import type { RustSide } from '../rust-side';
import { identifier, type Names } from '../spelling';

const PRELUDE: Readonly<Record<string, string>> = {
  Box: 'boxed',
  Option: 'option',
  Result: 'result',
  String: 'string',
  Vec: 'vec',
};
const IMPORTED: Readonly<Record<string, string>> = {
  Arc: 'sync',
  Duration: 'time',
  HashMap: 'collections',
  SystemTime: 'time',
};

/** The path by which a module can name an item of its own crate, if each step of it is visible there. */
export function pathTo({ item, module }: Placed, from: Module): string | undefined {
  if (module.crate !== from.crate || !isVisible(item.visibility, module, from)) return undefined;
  for (let child = module; child.parent; child = child.parent) {
    const declaration = child.parent.items
      .get(child.name)!
      .find(each => each.item.kind === 'module')!;
    if (!isVisible(declaration.item.visibility, child.parent, from)) return undefined;
  }
  return [...module.fullName.split('::'), item.name].map(identifier).join('::');
}

/** Spells types so that they mean the right thing in one module, whatever that module has shadowed. */
export class ModuleNames implements Names {
  /** The `use` paths that the spellings so far rely on. */
  readonly imports = new Set<string>();
  /** How many times a type had no name there. */
  failures = 0;

  /** With `mayImport`, a name that is free is left short and noted in `imports`. */
  constructor(
    private readonly side: RustSide,
    private readonly model: Model,
    private readonly module: Module,
    private readonly mayImport = false,
  ) {}

  standard(name: string): string {
    const home = PRELUDE[name] ?? IMPORTED[name];
    if (home === undefined) return name;
    const path = `std::${home}::${name}`;
    if (this.model.type(name)) return path;
    const { targets, unsure } = this.side.index.resolver.name(this.module, name, 'type');
    if (targets.length > 0)
      return targets.every(each => isForeign(each) && each.segments.join('::') === path)
        ? name
        : path;
    if (name in PRELUDE) return unsure && name === 'Result' ? path : name;
    if (unsure || !this.mayImport) return path;
    this.imports.add(path);
    return name;
  }

  udl(name: string): string {
    const { side, module } = this;
    if (module === side.scope) return identifier(name);
    const { resolver } = side.index;
    const { declared, shape } = side.type(name);
    const here = resolver.name(module, name, 'type').targets;
    const wanted = resolver.name(side.scope, name, 'type').targets;
    const spelt = (target: (typeof here)[number]): unknown =>
      isForeign(target) ? target.segments.join('::') : target;
    if (here.length > 0 && here.every(target => wanted.map(spelt).includes(spelt(target))))
      return identifier(name);
    if (module.isWithin(side.scope) || (wanted.length === 0 && module.crate === side.scope.crate)) {
      return `${side.scope.fullName}::${identifier(name)}`;
    }
    const foreign =
      shape.kind === 'foreign' && module.crate.externs.has(shape.segments[0]!)
        ? shape.segments.join('::')
        : undefined;
    const path = declared[0] ? pathTo(declared[0], module) : foreign;
    if (path === undefined) this.failures++;
    return path ?? identifier(name);
  }
}
