/** Generated code names `crate::UniFfiTag`, which setting up the scaffolding declares. */
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { identifier } from '../../rust/identifiers';
import { isVisible, type Module } from '../../rust/index/modules';
import type { ExportedItem } from '../../rust/exports/items';
import { SETUP_NAMES_TAG_UNTIL } from '../../uniffi/wiring-changes';
import { declaresAnything } from '../definitions';
import {
  crateWith,
  crateWithRust,
  INCLUDE,
  LIB,
  OPEN,
  PACKAGE,
  RUNTIME,
  sections,
} from './examples';
import { addToRootEdit, fixOf } from './fixes';
import { findUnincluded, wireUpFixes } from './not-included';
import {
  hasSwitchedOffSetup,
  locateCall,
  mayHideSetup,
  setupCallsIn,
  type SetupCall,
} from './setups';
import type { Wiring } from './wiring';

const TAG = 'UniFfiTag';
const SETUP = 'uniffi::setup_scaffolding!();';
const EXPORT = `#[uniffi::export]\n${OPEN}`;
const IN_MODULE = `mod ffi {\n    use super::*;\n\n    ${INCLUDE}\n}`;

const macroCrate = (...rust: readonly string[]): string =>
  crateWith({
    'Cargo.toml': sections(PACKAGE, LIB, RUNTIME),
    'build.rs': undefined,
    'src/shop.udl': undefined,
    'src/lib.rs': sections(...rust),
  });

export const missingSetup: Rule = {
  code: 'wiring-missing-setup',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "The crate uses UniFFI's macros, but sets up no scaffolding.",
  explanation:
    'Each crate that exports something needs `setup_scaffolding!` in its root, or ' +
    '`include_scaffolding!` if it has a UDL file. Without one, rustc cannot find `UniFfiTag`.',
  wrong: macroCrate(EXPORT),
  right: macroCrate(EXPORT, SETUP),
};

export const setupInModule: Rule = {
  code: 'wiring-setup-in-module',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "The scaffolding is in a module, and the crate's root does not import its `UniFfiTag`.",
  explanation:
    '`include_scaffolding!` and `setup_scaffolding!` declare the type `UniFfiTag` where they ' +
    'stand, and the generated code names it as `crate::UniFfiTag`. Move the call to the root, or ' +
    'import the type there.',
  wrong: crateWithRust(OPEN, IN_MODULE),
  right: crateWithRust(OPEN, IN_MODULE, 'pub use ffi::UniFfiTag;'),
};

function mayDeclareTag(module: Module): boolean {
  if (module.items.has(TAG) || module.uses.has(TAG)) return true;
  const hasAttributeMacro = module.bodies.some(body => body.items.some(item => item.isOpaque));
  return setupCallsIn(module).length > 0 || mayHideSetup(module) || hasAttributeMacro;
}

function rootMayHaveTag({ library, project }: Wiring): boolean {
  const { index, cargo } = library;
  const { root } = index.crate;
  if (index.resolver.modulesReachedByGlobs(root).some(mayDeclareTag)) return true;
  if (hasSwitchedOffSetup(index)) return true;
  // With a lock file, each dependency that uses UniFFI is known, and so is read or missed.
  const areAllKnown = project.lockfile !== undefined && cargo.missing.length === 0;
  const { unreadGlobs } = index.resolver.resolveName(root, TAG, 'type');
  return !areAllKnown && unreadGlobs.some(({ extern }) => extern !== undefined);
}

function locateExport(item: ExportedItem): Location | undefined {
  if (item.kind === 'impl' || item.kind === 'standard-traits') return undefined;
  return item.doubt ? undefined : item.declaration.head;
}

const firstCertainExport = ({ library }: Wiring): Location | undefined =>
  library.own.exports.items.map(locateExport).find(location => location !== undefined);

/** The scaffolding of an empty namespace does not name the tag. */
function includesAnyItem({ buildables }: Wiring, { stem }: SetupCall): boolean {
  const model = buildables.find(buildable => buildable.stem === stem)?.unit.model;
  return model !== undefined && declaresAnything(model);
}

/** The path to a module from the root, if each step is visible there. */
function pathFromRoot(module: Module): string[] | undefined {
  const { parent, name, crate } = module;
  if (!parent) return [];
  const [declaration] = [...parent.children].find(([, child]) => child === module) ?? [];
  if (!declaration || !isVisible(declaration.visibility, parent, crate.root)) return undefined;
  const above = pathFromRoot(parent);
  return above && [...above, identifier(name)];
}

function importTagFixes(wiring: Wiring, { module }: SetupCall): Fix[] {
  const path = pathFromRoot(module);
  if (!path) return [];
  const line = `pub use ${['crate', ...path, TAG].join('::')};`;
  return fixOf(`Import \`${TAG}\` in the crate's root`, addToRootEdit(wiring, line));
}

function reportInModule(wiring: Wiring, setup: SetupCall): void {
  const isNeeded =
    wiring.version < SETUP_NAMES_TAG_UNTIL ||
    firstCertainExport(wiring) !== undefined ||
    includesAnyItem(wiring, setup);
  if (!isNeeded || !setup.isCertain) return;
  const message =
    `The generated code names \`crate::${TAG}\`, but this call declares it in ` +
    `\`${setup.module.fullName}\`. Move the call to the crate's root, or import \`${TAG}\` there.`;
  wiring.report(setupInModule, locateCall(setup), message, {
    fixes: () => importTagFixes(wiring, setup),
  });
}

function reportMissing(wiring: Wiring): void {
  const location = firstCertainExport(wiring);
  if (!location) return;
  const udl = findUnincluded(wiring);
  const needed = udl ? 'include_scaffolding!' : 'setup_scaffolding!';
  const message =
    `This export needs \`crate::${TAG}\`, and the crate sets up no scaffolding. ` +
    `Add \`uniffi::${needed}\` to its root.`;
  const addSetup = (): Fix[] => fixOf('Add `setup_scaffolding!`', addToRootEdit(wiring, SETUP));
  wiring.report(missingSetup, location, message, {
    fixes: () => (udl ? wireUpFixes(wiring, udl) : addSetup()),
  });
}

export function checkTag(wiring: Wiring): void {
  if (rootMayHaveTag(wiring)) return;
  const [setup] = wiring.setups;
  if (setup) reportInModule(wiring, setup);
  else reportMissing(wiring);
}
