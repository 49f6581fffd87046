/** Checks that Cargo.toml has the UniFFI crates that the code and the scaffolding name. */
import type { Location } from '../../base/ranges';
import { valueAt } from '../../base/tables';
import type { Fix, RelatedLocation } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Dependency } from '../../project/cargo/crate';
import { locateDependency } from '../../project/cargo/manifest-edits';
import { locateKey } from '../../project/toml-edits';
import { GATED_ITEMS, UNIFFI_PACKAGES } from '../../uniffi/wiring-changes';
import type { Binary } from './binaries';
import { crateWith, crateWithManifest, LIB, PACKAGE, RUNTIME } from './examples';
import { addToRootEdit, addUniffiEdit, buildHelperEdits, fixOf, replaceAt } from './fixes';
import { locationOfUse, type ItemUse, type Program } from './programs';
import { locateCall, type SetupCall } from './setups';
import { shortPath, uniffiEntries, type Wiring } from './wiring';

export const missingDependency: Rule = {
  code: 'wiring-missing-dependency',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Cargo.toml lacks a UniFFI dependency that the crate needs.',
  explanation:
    'A build script sees only `[build-dependencies]`, and the library only `[dependencies]`, so a ' +
    'crate with a UDL file lists `uniffi` in both. Generated code names the crate `::uniffi`, ' +
    'whatever the dependency is called.',
  wrong: crateWithManifest(PACKAGE, LIB, RUNTIME),
  right: crateWith(),
};

type Section = Dependency['section'];

const NAME_OF_FORK = /(?:^|[-_])uniffi(?:[-_](?:rs|fork))?$/;

/** A fork may be a package of another name whose library keeps UniFFI's. */
function mayDependOn({ crate }: Wiring, section: Section, name: string): boolean {
  const mayBeFork = ({ packageName, key }: Dependency): boolean =>
    key === packageName && !UNIFFI_PACKAGES.includes(packageName) && NAME_OF_FORK.test(packageName);
  return crate.dependencies.some(
    dependency =>
      dependency.section === section && (dependency.name === name || mayBeFork(dependency)),
  );
}

/** The header of the table that lacks it, if there is one. */
function locateTable({ manifests: { own } }: Wiring, section: Section): Location | undefined {
  return valueAt(own.value, section) === undefined ? undefined : locateKey(own, [section]);
}

function relatedTable(wiring: Wiring, section: Section): RelatedLocation[] {
  const table = locateTable(wiring, section);
  return table ? [{ ...table, message: 'It belongs in this table.' }] : [];
}

function reportInBuildScript(wiring: Wiring, use: ItemUse): void {
  const { text: name, location } = use.crate;
  const feature = GATED_ITEMS.get(use.name.text)?.feature;
  const advice =
    feature === undefined ? '' : ` Depend on \`uniffi\` there, with the feature \`${feature}\`.`;
  const message = `A build script sees only \`[build-dependencies]\`, which lack \`${name}\`.${advice}`;
  const fixes = (): Fix[] => {
    if (name === 'uniffi') {
      const edit = addUniffiEdit(wiring, 'build-dependencies', feature ? [feature] : []);
      return fixOf('Add `uniffi` to `[build-dependencies]`', edit);
    }
    if (feature !== 'build') return [];
    return fixOf('Change to `uniffi`', replaceAt(location, 'uniffi'), ...buildHelperEdits(wiring));
  };
  wiring.report(missingDependency, location, message, {
    fixes,
    related: relatedTable(wiring, 'build-dependencies'),
  });
}

function firstUnresolved(wiring: Wiring, program: Program, section: Section): ItemUse | undefined {
  // A glob may bring in a module of that name.
  if (/::\s*\*/.test(program.text)) return undefined;
  const importedNames = new Set(program.uses.map(use => use.name.text));
  return program.uses.find(({ crate: { text: name }, isCompiled }) => {
    if (!isCompiled || !UNIFFI_PACKAGES.includes(name)) return false;
    const isLocal = importedNames.has(name) || program.localNames.has(name);
    return !isLocal && !mayDependOn(wiring, section, name);
  });
}

function checkBinary(wiring: Wiring, { program, requiredFeatures }: Binary): void {
  const use = firstUnresolved(wiring, program, 'dependencies');
  if (use?.crate.text !== 'uniffi' || requiredFeatures.length > 0) return;
  const feature = GATED_ITEMS.get(use.name.text)?.feature;
  const message = `\`${shortPath(wiring, program.path)}\` needs \`uniffi\` in \`[dependencies]\`.`;
  const edit = addUniffiEdit(wiring, 'dependencies', feature ? [feature] : []);
  wiring.report(missingDependency, locationOfUse(use), message, {
    related: relatedTable(wiring, 'dependencies'),
    fixes: () => fixOf('Add `uniffi` to `[dependencies]`', edit),
  });
}

function reportRenamedRuntime(wiring: Wiring, renamed: Dependency): void {
  const line = `extern crate ${renamed.name} as uniffi;`;
  const message =
    `Generated code names the crate \`::uniffi\`, not \`${renamed.name}\`. Call the dependency ` +
    `\`uniffi\`, or add \`${line}\` to the crate's root.`;
  wiring.report(missingDependency, locateDependency(wiring.manifests, renamed), message, {
    fixes: () => fixOf(`Add \`${line}\``, addToRootEdit(wiring, line)),
  });
}

function checkRuntime(wiring: Wiring, setup: SetupCall): void {
  const { root, externs } = wiring.library.index.crate;
  const mayBeDeclared = root.uses.has('uniffi') || root.isIncomplete || externs.has('uniffi');
  if (mayBeDeclared || mayDependOn(wiring, 'dependencies', 'uniffi')) return;
  const [renamed] = uniffiEntries(wiring, 'dependencies');
  if (renamed) return reportRenamedRuntime(wiring, renamed);
  const message = 'The scaffolding needs `uniffi` in `[dependencies]`.';
  wiring.report(missingDependency, locateCall(setup), message, {
    related: relatedTable(wiring, 'dependencies'),
    fixes: () => fixOf('Add `uniffi` to `[dependencies]`', addUniffiEdit(wiring, 'dependencies')),
  });
}

/** `uniffi_macros::include_scaffolding!` is how older manuals had it. */
function checkMacroCrate(wiring: Wiring, { item, module }: SetupCall): void {
  const name = 'uniffi_macros';
  if (item.segments[0] !== name || item.isFromMacro) return;
  const { referents } = wiring.library.index.resolver.resolveName(module, name, 'type');
  const isImported = referents.length > 0 || module.uses.has(name);
  if (isImported || module.crate.root.uses.has(name)) return;
  if (mayDependOn(wiring, 'dependencies', name)) return;
  const location = { path: item.path, start: item.start, end: item.start + name.length };
  const message = `\`[dependencies]\` lack \`${name}\`. The crate \`uniffi\` has the same macros.`;
  wiring.report(missingDependency, location, message, {
    fixes: () => fixOf('Change to `uniffi`', replaceAt(location, 'uniffi')),
  });
}

export function checkDependencies(wiring: Wiring, binaries: readonly Binary[]): void {
  const { program } = wiring.script;
  const unresolved = program && firstUnresolved(wiring, program, 'build-dependencies');
  if (unresolved) reportInBuildScript(wiring, unresolved);
  const setup = wiring.setups.find(({ isCertain }) => isCertain);
  if (setup) {
    checkRuntime(wiring, setup);
    checkMacroCrate(wiring, setup);
  }
  for (const binary of binaries) checkBinary(wiring, binary);
}
