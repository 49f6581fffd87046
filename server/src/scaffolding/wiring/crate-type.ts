/** Checks `[lib]`: that cargo accepts it, and builds what bindings and other crates can use. */
import { nearest } from '../../base/spelling';
import { stringAt, stringsAt, tableAt, valueAt, type Table } from '../../base/tables';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { rustName, type Dependency } from '../../project/cargo/crate';
import { locateDependency } from '../../project/cargo/manifest-edits';
import { rangeOfListItem, type TomlDocument } from '../../project/toml';
import {
  addToListEdit,
  listText,
  locateKey,
  locateValue,
  setValueEdit,
} from '../../project/toml-edits';
import { BUILD_HELPER, crateWith, crateWithManifest, LIB, PACKAGE, RUNTIME } from './examples';
import { changeStringFix, fixOf } from './fixes';
import { mayHaveDependents, otherMembers, packagesIn, type OtherPackage } from './other-packages';
import { hasBuildHabit, type Wiring } from './wiring';

export const noLoadableLibrary: Rule = {
  code: 'wiring-crate-type',
  group: 'rust',
  level: 'hint',
  evidence: 'compiled',
  summary: 'Cargo builds no library from this crate that bindings can load.',
  explanation:
    'Bindings need a `cdylib`, or for iOS a `staticlib`. A crate that is only linked into another ' +
    "one's library needs neither, so nothing is reported if a crate in the repository depends on " +
    'it, if it seems to be published, if another member of its workspace has such a type, or if ' +
    'a script passes `--crate-type`.',
  wrong: crateWithManifest(PACKAGE, RUNTIME, BUILD_HELPER),
  right: crateWith(),
};

export const invalidLibrary: Rule = {
  code: 'wiring-lib-table',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A `[lib]` table has a name or a crate type with which the build fails.',
  explanation:
    "A library's name cannot hold a hyphen, and each crate type must be one that rustc knows. A " +
    'crate that another one uses needs `lib` beside its `cdylib`, since Rust cannot link to that.',
  wrong: crateWithManifest(PACKAGE, `${LIB}\nname = "corner-shop"`, RUNTIME, BUILD_HELPER),
  right: crateWith(),
};

const LOADABLE_TYPES = ['cdylib', 'staticlib', 'dylib'];
const LINKABLE_TYPES = ['lib', 'rlib', 'dylib', 'proc-macro'];
const CRATE_TYPES = [...new Set(['bin', ...LOADABLE_TYPES, ...LINKABLE_TYPES])];

/** Before edition 2024, cargo also takes the key with an underscore. */
const crateTypeKeys = (manifest: Table): string[] =>
  stringsAt(manifest, 'lib', 'crate_type') ? ['lib', 'crate_type'] : ['lib', 'crate-type'];

export const crateTypesOf = ({ value }: TomlDocument): readonly string[] =>
  stringsAt(value, ...crateTypeKeys(value)) ?? ['lib'];

function checkName({ manifests: { own }, report }: Wiring): void {
  const name = stringAt(own.value, 'lib', 'name');
  if (!name?.includes('-')) return;
  const location = locateValue(own, ['lib', 'name']);
  report(invalidLibrary, location, "Cargo refuses a hyphen in a library's name.", {
    fixes: () => changeStringFix(location, rustName(name)),
  });
}

function reportUnknownType({ manifests: { own }, report }: Wiring, type: string): void {
  const location = { path: own.path, ...rangeOfListItem(own, crateTypeKeys(own.value), type) };
  const [meant] = nearest(type, CRATE_TYPES);
  const advice = meant === undefined ? 'Bindings load a `cdylib`.' : `Did you mean \`${meant}\`?`;
  report(invalidLibrary, location, `There is no crate type \`${type}\`. ${advice}`, {
    fixes: () => changeStringFix(location, meant ?? 'cdylib'),
  });
}

function addTypeFixes(manifest: TomlDocument, type: string, title: string): Fix[] {
  const keys = crateTypeKeys(manifest.value);
  const isStated = stringsAt(manifest.value, ...keys) !== undefined;
  if (isStated) return fixOf(title, addToListEdit(manifest, keys, type));
  return fixOf(title, setValueEdit(manifest, keys, listText(['lib', type])));
}

const isLoadable = (manifest: TomlDocument): boolean =>
  crateTypesOf(manifest).some(type => LOADABLE_TYPES.includes(type));

/** A registry asks for a description. */
function seemsPublished({ value }: TomlDocument): boolean {
  const hasDescription = valueAt(value, 'package', 'description') !== undefined;
  return hasDescription && valueAt(value, 'package', 'publish') !== false;
}

/** Whether the crate seems meant to be linked into another one's library. */
async function mayBeComponent(wiring: Wiring): Promise<boolean> {
  if (seemsPublished(wiring.manifests.own) || (await mayHaveDependents(wiring))) return true;
  return (await otherMembers(wiring)).some(({ manifests }) => isLoadable(manifests.own));
}

async function checkIsLoadable(wiring: Wiring): Promise<void> {
  const { own } = wiring.manifests;
  if (isLoadable(own) || wiring.setups.length === 0 || !wiring.isActive(noLoadableLibrary)) return;
  if ((await hasBuildHabit(wiring, 'sets-crate-type')) || (await mayBeComponent(wiring))) return;
  const keys = crateTypeKeys(own.value);
  const table = tableAt(own.value, 'lib') ? ['lib'] : ['package'];
  const location = locateKey(own, stringsAt(own.value, ...keys) ? keys : table);
  const message =
    'Cargo builds no library from this crate that bindings can load. Add the crate type ' +
    '`cdylib`, unless another crate links this one into its own.';
  wiring.report(noLoadableLibrary, location, message, {
    fixes: () => addTypeFixes(own, 'cdylib', 'Add the crate type `cdylib`'),
  });
}

function reportUnlinkable(wiring: Wiring, dependency: Dependency, linked: OtherPackage): void {
  const { crate, manifests } = linked;
  const { root } = wiring.library.index.crate;
  const name = dependency.key === dependency.packageName ? crate.libName : dependency.name;
  const imports = [...root.uses.values()].flat();
  const isImported = imports.some(use => !use.isConditional && use.segments[0] === name);
  const message =
    `\`${crate.packageName}\` has no crate type that Rust can link to, so this crate cannot use ` +
    'it. Add `lib` to its `crate-type`.';
  const types = locateKey(manifests.own, crateTypeKeys(manifests.own.value));
  wiring.report(invalidLibrary, locateDependency(wiring.manifests, dependency), message, {
    severity: isImported && !root.items.has(name) ? undefined : 'warning',
    related: [{ ...types, message: 'Its crate types are here.' }],
    fixes: () =>
      addTypeFixes(manifests.own, 'lib', `Add the crate type \`lib\` to \`${crate.packageName}\``),
  });
}

async function checkDependenciesAreLinkable(wiring: Wiring): Promise<void> {
  const linkedByName = wiring.library.cargo.crates[0]?.dependencies;
  for (const dependency of wiring.crate.dependencies) {
    const inLibrary = dependency.section === 'dependencies' && linkedByName?.get(dependency.name);
    if (!inLibrary || !inLibrary.isEditable) continue;
    const [linked] = await packagesIn(wiring, [inLibrary.crate.root]);
    const types = linked ? crateTypesOf(linked.manifests.own) : [];
    if (linked && !types.some(type => LINKABLE_TYPES.includes(type))) {
      reportUnlinkable(wiring, dependency, linked);
    }
  }
}

export async function checkLibTable(wiring: Wiring): Promise<void> {
  checkName(wiring);
  const unknown = crateTypesOf(wiring.manifests.own).filter(type => !CRATE_TYPES.includes(type));
  for (const type of unknown) reportUnknownType(wiring, type);
  if (unknown.length === 0) await checkIsLoadable(wiring);
  await checkDependenciesAreLinkable(wiring);
}
