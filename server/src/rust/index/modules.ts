/** A crate's tree of modules, put together from its files as rustc finds them. */
import { baseName, joinPath, parentOf, stemOf } from '../../base/paths';
import type { Crate, Dependency } from '../../project/cargo/crate';
import type {
  Body,
  RustFile,
  RustImpl,
  RustItem,
  RustMacro,
  RustModule,
  RustUse,
} from '../source/items';

/** Anything of the source, with the module whose names it sees. */
export interface Placed<T = RustItem> {
  readonly item: T;
  readonly module: Module;
}

/** A dependency as its dependent names it. It is read only once a name of the UDL leads into it. */
export interface Extern {
  readonly key: string;
  readonly dependency: Dependency;
  crate?: RustCrate;
}

/** A part of the Rust that was not read, and so is not checked. */
export interface UnreadPart {
  readonly path: string;
  /** Words that follow the file's name. */
  readonly reason: string;
}

export class RustCrate {
  /** Where its source is incomplete or does not parse. */
  readonly faults: UnreadPart[] = [];
  readonly modules: Module[] = [];
  readonly root: Module = new Module(this, 'crate');
  readonly externs = new Map<string, Extern>();

  constructor(
    readonly manifest: Crate,
    /** False for cargo's copy of a registry crate. */
    readonly editable: boolean,
  ) {}
}

export class Module {
  /** More than one where it uses `include!`. */
  readonly bodies: Body[] = [];
  readonly items = new Map<string, Placed[]>();
  readonly children = new Map<RustItem, Module>();
  readonly uses = new Map<string, RustUse[]>();
  readonly impls: Placed<RustImpl>[] = [];
  readonly calls: RustMacro[] = [];
  /** Part of it could not be read, and may hold anything. */
  incomplete = false;

  constructor(
    readonly crate: RustCrate,
    readonly name: string,
    readonly parent?: Module,
  ) {
    crate.modules.push(this);
  }

  /** Such as `crate::shop::basket`. */
  get fullName(): string {
    return this.parent ? `${this.parent.fullName}::${this.name}` : this.name;
  }

  isWithin(other: Module): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  if (map.has(key)) map.get(key)!.push(value);
  else map.set(key, [value]);
}

/** Undefined for a file that is missing, cannot be read, or is past the index's limits. */
export type ReadRust = (path: string) => Promise<RustFile | undefined>;

/** Where a body's `mod` lines look for their files. */
interface Site {
  readonly folder: string;
  /** For those with a `#[path]`. */
  readonly pathFolder: string;
  /** The files that lead here, which a loop would enter again. */
  readonly trail: readonly string[];
}

const stringIn = (text: string): string | undefined =>
  /^[({[]?\s*r?#*"([^"]*)"#*\s*,?\s*[)}\]]?$/.exec(text)?.[1];

async function addFile(
  module: Module,
  path: string,
  ownsFolder: boolean,
  trail: readonly string[],
  read: ReadRust,
): Promise<boolean> {
  const file = trail.includes(path) ? undefined : await read(path);
  if (!file) return false;
  const pathFolder = parentOf(path)!;
  const folder =
    ownsFolder || baseName(path) === 'mod.rs' ? pathFolder : joinPath(pathFolder, stemOf(path));
  await addBody(module, file.body, { folder, pathFolder, trail: [...trail, path] }, read);
  return true;
}

async function addChild(
  parent: Module,
  item: RustModule,
  site: Site,
  read: ReadRust,
): Promise<void> {
  const module = new Module(parent.crate, item.name, parent);
  parent.children.set(item, module);
  const paths = item.attributes.filter(attribute => attribute.name === 'path');
  const stated = paths[0] && stringIn(paths[0].value);
  module.incomplete = item.opaque || paths.some(attribute => attribute.conditional);
  if (item.body) {
    const folder =
      stated === undefined ? joinPath(site.folder, item.name) : joinPath(site.pathFolder, stated);
    return addBody(module, item.body, { ...site, folder, pathFolder: folder }, read);
  }
  const candidates = stated === undefined ? [`${item.name}.rs`, `${item.name}/mod.rs`] : [stated];
  for (const candidate of candidates) {
    const path = joinPath(stated === undefined ? site.folder : site.pathFolder, candidate);
    if (await addFile(module, path, stated !== undefined, site.trail, read)) return;
  }
  module.incomplete = true;
  // Under a `cfg`, a crate builds without the file.
  if (!item.conditional && !paths.some(attribute => attribute.conditional))
    parent.crate.faults.push({
      path: item.path,
      reason: `declares \`mod ${item.name}\`, whose file was not found`,
    });
}

async function addBody(module: Module, body: Body, site: Site, read: ReadRust): Promise<void> {
  module.bodies.push(body);
  module.incomplete ||= body.broken;
  const innerBodies = [
    ...body.impls.map(block => block.body),
    ...body.items.flatMap(item => (item.kind === 'trait' ? [item.body] : [])),
  ];
  if (body.broken || innerBodies.some(inner => inner.broken))
    module.crate.faults.push({
      path: body.path,
      reason: 'has a syntax error, or syntax that this tool does not know',
    });
  for (const use of body.uses) append(module.uses, use.name, use);
  for (const item of body.impls) module.impls.push({ item, module });
  for (const item of body.items) {
    append(module.items, item.name, { item, module });
    if (item.kind === 'module') await addChild(module, item, site, read);
  }
  for (const call of body.calls) {
    const included = call.name === 'include' ? stringIn(call.text) : undefined;
    const path = included === undefined ? undefined : joinPath(parentOf(body.path)!, included);
    if (path !== undefined && (await addFile(module, path, true, site.trail, read))) continue;
    module.calls.push(call);
    if (path !== undefined && scaffoldingStem(call) === undefined)
      module.crate.faults.push({ path: body.path, reason: 'includes a file that was not found' });
  }
}

/** A crate whose root file cannot be read has a root module without a body. */
export async function readCrate(
  manifest: Crate,
  editable: boolean,
  read: ReadRust,
): Promise<RustCrate> {
  const crate = new RustCrate(manifest, editable);
  if (!(await addFile(crate.root, manifest.libPath, true, [], read))) crate.root.incomplete = true;
  return crate;
}

/** The UDL file's stem, if this call includes a scaffolding. */
export function scaffoldingStem({ name, text }: RustMacro): string | undefined {
  if (name === 'include_scaffolding') return stringIn(text);
  if (name === 'generate_and_include_scaffolding') return stemOf(stringIn(text) ?? '');
  return name === 'include' ? /[/"]([^/"]{1,200})\.uniffi\.rs"/.exec(text)?.[1] : undefined;
}
