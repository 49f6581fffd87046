/** Reads what Cargo would, without running it. */
import { ancestorsOf, joinPath, parentOf } from './paths';
import type { Sources } from './sources';
import {
  isTable,
  parseToml,
  stringAt,
  tableAt,
  valueAt,
  type Table,
  type TomlDocument,
} from './toml';

export interface Dependency {
  /** As Rust code names it. */
  readonly name: string;
  readonly packageName: string;
  readonly section: 'dependencies' | 'build-dependencies' | 'dev-dependencies';
  readonly requirement?: string;
  /** The folder of a path dependency. */
  readonly path?: string;
  /** The tag, branch or revision of a git dependency; empty if it names none. */
  readonly gitRef?: string;
}

export interface Manifests {
  /** The nearest Cargo.toml, which may be a workspace's alone. */
  readonly own: TomlDocument;
  /** The one with `[workspace]`, which may be the same. */
  readonly workspace?: TomlDocument;
}

export interface Crate {
  readonly root: string;
  readonly packageName: string;
  /** The name in generated symbols and in other crates' `[External="…"]`. */
  readonly libName: string;
  /** The library's root source file. */
  readonly libPath: string;
  readonly dependencies: readonly Dependency[];
}

export const rustName = (packageName: string): string => packageName.replaceAll('-', '_');

export const folderOf = (manifest: TomlDocument): string => parentOf(manifest.path)!;

const parsed = new WeakMap<object, TomlDocument>();

export async function readToml(sources: Sources, path: string): Promise<TomlDocument | undefined> {
  const source = await sources.read(path);
  if (source.fault?.kind === 'missing') return undefined;
  if (!parsed.has(source)) parsed.set(source, parseToml(source));
  return parsed.get(source);
}

/** The manifests that govern a file. */
export async function findManifests(
  sources: Sources,
  path: string,
): Promise<Manifests | undefined> {
  let own: TomlDocument | undefined;
  for (const folder of ancestorsOf(path)) {
    const manifest = await readToml(sources, joinPath(folder, 'Cargo.toml'));
    if (!manifest) continue;
    own ??= manifest;
    const stated = manifest === own ? stringAt(own.value, 'package', 'workspace') : undefined;
    if (stated !== undefined)
      return {
        own,
        workspace: await readToml(sources, joinPath(joinPath(folder, stated), 'Cargo.toml')),
      };
    if (
      tableAt(manifest.value, 'workspace') ||
      (manifest.fault && /^\s*\[workspace/m.test(manifest.text))
    )
      return { own, workspace: manifest };
  }
  return own && { own };
}

function readDependency(
  key: string,
  entry: unknown,
  folder: string,
  section: Dependency['section'],
): Dependency {
  const path = stringAt(entry, 'path');
  const ref = stringAt(entry, 'tag') ?? stringAt(entry, 'branch') ?? stringAt(entry, 'rev') ?? '';
  return {
    name: rustName(key),
    packageName: stringAt(entry, 'package') ?? key,
    section,
    requirement: typeof entry === 'string' ? entry : stringAt(entry, 'version'),
    path: path === undefined ? undefined : joinPath(folder, path),
    gitRef: stringAt(entry, 'git') === undefined ? undefined : ref,
  };
}

function patched(dependency: Dependency, root: TomlDocument): Dependency {
  for (const registry of Object.values(tableAt(root.value, 'patch') ?? {}).filter(isTable)) {
    for (const [key, entry] of Object.entries(registry)) {
      const patch = readDependency(key, entry, folderOf(root), dependency.section);
      if (patch.packageName === dependency.packageName && !dependency.path)
        return { ...dependency, path: patch.path, gitRef: patch.gitRef };
    }
  }
  return dependency;
}

/** With workspace inheritance, renames and `[patch]` applied. A workspace's own manifest gives its shared ones. */
export function dependenciesOf({ own, workspace }: Manifests): Dependency[] {
  const tables: Table[] = tableAt(own.value, 'package')
    ? [own.value, ...Object.values(tableAt(own.value, 'target') ?? {}).filter(isTable)]
    : [tableAt(own.value, 'workspace') ?? {}];
  const dependencies: Dependency[] = [];
  for (const section of ['dependencies', 'build-dependencies', 'dev-dependencies'] as const) {
    for (const [key, entry] of tables.flatMap(table =>
      Object.entries(tableAt(table, section) ?? {}),
    )) {
      const dependency =
        workspace && valueAt(entry, 'workspace') === true
          ? readDependency(
              key,
              valueAt(workspace.value, 'workspace', 'dependencies', key),
              folderOf(workspace),
              section,
            )
          : readDependency(key, entry, folderOf(own), section);
      dependencies.push(patched(dependency, workspace ?? own));
    }
  }
  return dependencies;
}

export function crateOf(manifests: Manifests): Crate | undefined {
  const { value, fault, text } = manifests.own;
  // A manifest that is being edited still marks a crate.
  const packageName = fault
    ? /^name\s*=\s*"([^"\n]+)"/m.exec(text)?.[1]
    : stringAt(value, 'package', 'name');
  if (packageName === undefined) return undefined;
  const root = folderOf(manifests.own);
  return {
    root,
    packageName,
    libName: stringAt(value, 'lib', 'name') ?? rustName(packageName),
    libPath: joinPath(root, stringAt(value, 'lib', 'path') ?? 'src/lib.rs'),
    dependencies: dependenciesOf(manifests),
  };
}

/** The crate whose Cargo.toml is in this folder. */
export async function crateAt(sources: Sources, root: string): Promise<Crate | undefined> {
  const manifests = await findManifests(sources, joinPath(root, 'Cargo.toml'));
  return manifests && folderOf(manifests.own) === root ? crateOf(manifests) : undefined;
}
