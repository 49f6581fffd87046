/** Puts a crate's modules together from its files, as rustc finds them. */
import { getOrCreate } from '../../base/collections';
import { baseName, joinPath, parentOf, stemOf } from '../../base/paths';
import type { Location } from '../../base/ranges';
import { attributeNamed } from '../source/attributes';
import type { Body, Expanded, RustFile, RustMacro, RustModule, RustUse } from '../source/items';
import { stringIn } from '../source/token-text';
import { MacroTable, type Origin, type Scope } from './expansion/scope';
import { includedPathOf, scaffoldingStemOf } from './includes';
import { Module, type RustCrate } from './modules';

const MAX_MODULE_DEPTH = 256;

/** Undefined for a file that is missing, cannot be read, or is past the index's limits. */
export type ReadRustFile = (path: string) => Promise<RustFile | undefined>;

/** A file that may hold a module. */
interface ModuleFile {
  readonly path: string;
  /** Where its own `mod` lines look for their files. */
  readonly childFolder: string;
}

/** The surroundings of a body that is being read. */
interface Context {
  readonly childFolder: string;
  /** What a `#[path]` is relative to. */
  readonly pathBase: string;
  /** The files that lead here, which a loop would enter again. */
  readonly enclosingFiles: readonly string[];
  /** The undecided predicates of the modules around it. */
  readonly conditions: readonly string[];
  /** How many modules are around it. */
  readonly depth: number;
  readonly origin?: Origin;
}

/** A call among items, with all that its expansion needs in order to join the module. */
export interface PendingCall {
  readonly call: RustMacro;
  readonly module: Module;
  readonly context: Context;
  /** The macros that are defined after it. */
  readonly scope: Scope;
}

const folderOf = (path: string): string => parentOf(path) ?? '';

/** A crate's root, a `mod.rs`, and a file that `#[path]` or `include!` names. */
const withChildrenBeside = (path: string): ModuleFile => ({ path, childFolder: folderOf(path) });

/** Where `mod name;` may be, if it has no `#[path]`. */
function conventionalFiles(folder: string, name: string): ModuleFile[] {
  const paths = [`${name}.rs`, `${name}/mod.rs`].map(relative => joinPath(folder, relative));
  return paths.map(path => {
    if (baseName(path) === 'mod.rs') return withChildrenBeside(path);
    return { path, childFolder: joinPath(folderOf(path), stemOf(path)) };
  });
}

/** The body itself, or one of its traits and `impl` blocks. Its modules do not count. */
export function firstIncompletePart(body: Body): Body | undefined {
  const traits = body.items.filter(item => item.kind === 'trait');
  const inner = [...body.impls, ...traits].map(owner => owner.body);
  return [body, ...inner].find(part => part.isIncomplete);
}

/** What defines a macro, or depends on which are defined where it stands. */
type OrderedEntry =
  | { readonly kind: 'use'; readonly item: RustUse }
  | { readonly kind: 'module'; readonly item: RustModule }
  | { readonly kind: 'definition' | 'call'; readonly item: RustMacro };

function entriesInOrder(body: Body): OrderedEntry[] {
  const modules = body.items.filter(item => item.kind === 'module');
  const entries = [
    ...body.uses.map((item): OrderedEntry => ({ kind: 'use', item })),
    ...modules.map((item): OrderedEntry => ({ kind: 'module', item })),
    ...body.macroRules.map((item): OrderedEntry => ({ kind: 'definition', item })),
    ...body.calls.map((item): OrderedEntry => ({ kind: 'call', item })),
  ];
  const startOf = (item: Expanded & Location): number => item.expandedStart ?? item.start;
  return entries.sort((first, second) => startOf(first.item) - startOf(second.item));
}

export class ModuleReader {
  readonly macros = new MacroTable();
  private calls: PendingCall[] = [];
  /** The macros that are defined at the point that is being read. */
  private scope: Scope | undefined;

  constructor(
    private readonly crate: RustCrate,
    private readonly readFile: ReadRustFile,
  ) {}

  /** Fills in a new crate. If its root file cannot be read, its root module has no body. */
  async readRoot(): Promise<void> {
    const { root, manifest } = this.crate;
    const outside = { childFolder: '', pathBase: '', enclosingFiles: [], conditions: [], depth: 0 };
    const wasRead = await this.addFile(root, withChildrenBeside(manifest.libPath), outside);
    if (!wasRead) root.isIncomplete = true;
  }

  /** The calls that were met since this was last asked, in order. They are in no module yet. */
  takeCalls(): PendingCall[] {
    const { calls } = this;
    this.calls = [];
    return calls;
  }

  async addExpansion(pending: PendingCall, body: Body, origin: Origin): Promise<void> {
    this.scope = pending.scope.earlier;
    await this.addBody(pending.module, body, { ...pending.context, origin });
    pending.scope.earlier = this.scope;
  }

  private addFault({ path, start, end }: Location, reason: string): void {
    this.crate.faults.push({ path, reason, location: { path, start, end } });
  }

  /** False if the file could not be read. */
  private async addFile(module: Module, source: ModuleFile, outer: Context): Promise<boolean> {
    const { path, childFolder } = source;
    const file = await this.readFile(path);
    if (!file) return false;
    await this.addBody(module, file.body, {
      childFolder,
      pathBase: folderOf(path),
      enclosingFiles: [...outer.enclosingFiles, path],
      conditions: [...outer.conditions, ...file.body.conditions],
      depth: outer.depth,
    });
    return true;
  }

  private async addBody(module: Module, body: Body, context: Context): Promise<void> {
    if (module.bodies.length === 0) {
      module.conditions = [...new Set([...context.conditions, ...body.conditions])];
    }
    module.bodies.push(body);
    if (body.isIncomplete) module.isIncomplete = true;
    const incomplete = firstIncompletePart(body);
    // An error in an expansion is listed with its call.
    if (incomplete && !context.origin) {
      const reason = 'has a syntax error, or syntax that this tool does not know';
      this.crate.faults.push({ path: body.path, reason, location: incomplete.error });
    }
    for (const use of body.uses) getOrCreate(module.uses, use.name, () => []).push(use);
    for (const item of body.impls) module.impls.push({ item, module });
    for (const item of body.items) {
      getOrCreate(module.items, item.name, () => []).push({ item, module });
    }
    for (const { kind, item } of entriesInOrder(body)) {
      if (kind === 'use') this.macros.importScopes.set(item, this.scope);
      else if (kind === 'module') await this.addChildModule(module, item, context);
      else if (kind === 'call') await this.addCall(module, item, context);
      else this.addDefinition(item, context);
    }
  }

  private addDefinition(item: RustMacro, context: Context): void {
    const conditions = [...context.conditions, ...item.conditions];
    const definition = { item, crate: this.crate, conditions, parsed: context.origin?.parsed };
    this.macros.add(definition);
    this.scope = { definition, earlier: this.scope };
  }

  private async addChildModule(parent: Module, item: RustModule, outer: Context): Promise<void> {
    const module = new Module(this.crate, item.name, parent);
    parent.children.set(item, module);
    if (outer.depth >= MAX_MODULE_DEPTH) {
      module.isIncomplete = true;
      const reason = `nests modules more than ${MAX_MODULE_DEPTH} deep, which is this tool's limit`;
      return this.addFault(item.head, reason);
    }
    const scopeBefore = this.scope;
    const conditions = [...outer.conditions, ...item.conditions];
    await this.fillModule(module, item, { ...outer, conditions, depth: outer.depth + 1 });
    const keepsMacros = attributeNamed(item, 'macro_use') ?? module.bodies[0]?.hasMacroUse;
    if (!keepsMacros) this.scope = scopeBefore;
  }

  private async fillModule(module: Module, item: RustModule, context: Context): Promise<void> {
    const pathAttributes = item.attributes.filter(attribute => attribute.name === 'path');
    const hasConditionalPath = pathAttributes.some(attribute => attribute.isConditional);
    module.isIncomplete = item.isOpaque || hasConditionalPath;

    const written = pathAttributes[0] && stringIn(pathAttributes[0].value);
    const statedPath = written === undefined ? undefined : joinPath(context.pathBase, written);
    if (item.body) {
      const folder = statedPath ?? joinPath(context.childFolder, item.name);
      return this.addBody(module, item.body, { ...context, childFolder: folder, pathBase: folder });
    }

    const candidates =
      statedPath === undefined
        ? conventionalFiles(context.childFolder, item.name)
        : [withChildrenBeside(statedPath)];
    const isInLoop = ({ path }: ModuleFile): boolean => context.enclosingFiles.includes(path);
    for (const candidate of candidates) {
      if (!isInLoop(candidate) && (await this.addFile(module, candidate, context))) return;
    }
    module.isIncomplete = true;
    // Under a `cfg`, a crate builds without the file.
    if (item.isConditional || hasConditionalPath) return;
    const problem = candidates.some(isInLoop)
      ? 'which forms a cycle of modules'
      : 'whose file was not found';
    this.addFault(item.head, `declares \`mod ${item.name}\`, ${problem}`);
  }

  /** An `include!` of a file that can be read is replaced by that file's items. */
  private async addCall(module: Module, call: RustMacro, context: Context): Promise<void> {
    const included = includedPathOf(call, this.crate.manifest.root);
    if (included !== undefined) {
      const path = joinPath(folderOf(call.path), included);
      const isInLoop = context.enclosingFiles.includes(path);
      if (!isInLoop && (await this.addFile(module, withChildrenBeside(path), context))) return;
      if (scaffoldingStemOf(call) === undefined) {
        const file = isInLoop ? 'files in a cycle' : 'a file that was not found';
        this.addFault(call, `includes ${file}`);
      }
    }
    const scope = { earlier: this.scope };
    this.scope = scope;
    this.calls.push({ call, module, context, scope });
  }
}
