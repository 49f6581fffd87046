/** Checks that the `uniffi` dependencies have the features that the crate's code needs. */
import { groupBy } from '../../base/collections';
import type { Location } from '../../base/ranges';
import type { Rule } from '../../diagnostics/rule';
import { addFeatureEdit, locateDependency } from '../../project/cargo/manifest-edits';
import type { ExportedCallable, ExportedItem } from '../../rust/exports/items';
import type { RustAttribute } from '../../rust/source/items';
import { isAvailable } from '../../uniffi/versions';
import { GATED_ITEMS, MACRO_SCAFFOLDING_SINCE } from '../../uniffi/wiring-changes';
import type { Binary } from './binaries';
import { crateWith, crateWithManifest, LIB, PACKAGE, RUNTIME } from './examples';
import { findFeatureSource, type FeatureQuery } from './feature-sources';
import { fixOf } from './fixes';
import { locationOfUse, type Program } from './programs';
import { hasBuildHabit, uniffiEntries, type Wiring } from './wiring';

export const missingFeature: Rule = {
  code: 'wiring-missing-feature',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A `uniffi` dependency lacks a cargo feature that the crate needs.',
  explanation:
    '`generate_scaffolding` needs `build` on the build-dependency. `uniffi_bindgen_main` needs ' +
    '`cli`, the functions that generate bindings `bindgen`, and `async_runtime = "tokio"` needs ' +
    '`tokio`. It is a warning where only another member of the workspace, or a script, turns the ' +
    'feature on.',
  wrong: crateWithManifest(PACKAGE, LIB, RUNTIME, '[build-dependencies]\nuniffi = "0.33"'),
  right: crateWith(),
};

export const macrosSwitchedOff: Rule = {
  code: 'wiring-macros-off',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: '`default-features = false` turns off the feature `macro-scaffolding`.',
  explanation:
    'From UniFFI 0.33, the macros write nothing without this default feature, for UDL as for ' +
    'proc-macros. The crate builds, and its library lacks the functions that bindings call. A ' +
    'build-dependency with the default features turns it on for the library too.',
  wrong: crateWithManifest(
    PACKAGE,
    LIB,
    '[dependencies]\nuniffi = { version = "0.33", default-features = false }',
    '[build-dependencies]\n' +
      'uniffi = { version = "0.33", default-features = false, features = ["build"] }',
  ),
  right: crateWith(),
};

interface Need extends FeatureQuery {
  /** What needs it, as code. */
  readonly subject: string;
  readonly location: Location;
  /** The `required-features` of the binary that it is in. */
  readonly requiredFeatures?: readonly string[];
}

function needsOfProgram(wiring: Wiring, program: Program, section: Need['section']): Need[] {
  const names = uniffiEntries(wiring, section).map(({ name }) => name);
  return program.uses.flatMap(use => {
    const item = GATED_ITEMS.get(use.name.text);
    const isUniffis = names.includes(use.crate.text) && !program.localNames.has(use.crate.text);
    if (!item || !isUniffis || !use.isCompiled) return [];
    if (!isAvailable(item, wiring.project.versionOrigin.found)) return [];
    const subject = `uniffi::${use.name.text}`;
    return { feature: item.feature, section, subject, location: locationOfUse(use) };
  });
}

const namesTokio = ({ value, isConditional }: RustAttribute): boolean =>
  !isConditional && /\basync_runtime\s*=\s*"tokio"/.test(value);

const isCertainlyAsync = ({ isAsync, doubt }: ExportedCallable): boolean => isAsync && !doubt;

function tokioAttributeOf(item: ExportedItem): RustAttribute | undefined {
  if (item.kind === 'function' && isCertainlyAsync(item)) {
    return item.declaration.attributes.find(namesTokio);
  }
  if (item.kind !== 'impl' || !item.callables.some(isCertainlyAsync)) return undefined;
  return item.attribute && namesTokio(item.attribute) ? item.attribute : undefined;
}

function needsOfExports({ library }: Wiring): Need[] {
  const attributes = library.own.exports.items.flatMap(item => tokioAttributeOf(item) ?? []);
  return attributes.map(({ path, start, end }) => ({
    feature: 'tokio',
    section: 'dependencies',
    subject: 'async_runtime = "tokio"',
    location: { path, start, end },
  }));
}

/** A sentence on the builds that do have the feature, or do without it. */
async function whenItBuilds(
  wiring: Wiring,
  need: Need,
  member?: string,
): Promise<string | undefined> {
  if (member !== undefined) {
    return `Without it, the crate builds only together with \`${member}\`, which turns it on.`;
  }
  if (need.requiredFeatures?.length) return 'No feature of this crate turns it on.';
  const isPassed = need.feature === 'cli' && (await hasBuildHabit(wiring, 'enables-cli'));
  return isPassed ? 'A script passes it to cargo, but a plain `cargo build` fails.' : undefined;
}

async function checkNeed(wiring: Wiring, need: Need): Promise<void> {
  const { feature, section, subject, location } = need;
  const [entry] = uniffiEntries(wiring, section);
  if (!entry || need.requiredFeatures?.some(required => required.includes('/'))) return;
  const source = await findFeatureSource(wiring, need);
  if (source.kind === 'own-build') return;
  const member = source.kind === 'other-member' ? source.packageName : undefined;
  const condition = await whenItBuilds(wiring, need, member);
  const problem = `\`${subject}\` needs the feature \`${feature}\` on this dependency.`;
  const message = condition === undefined ? problem : `${problem} ${condition}`;
  const { manifests } = wiring;
  wiring.report(missingFeature, locateDependency(manifests, entry), message, {
    severity: condition === undefined ? undefined : 'warning',
    related: [{ ...location, message: 'It is needed here.' }],
    fixes: () => fixOf(`Add the feature \`${feature}\``, addFeatureEdit(manifests, entry, feature)),
  });
}

export async function checkNeededFeatures(
  wiring: Wiring,
  binaries: readonly Binary[],
): Promise<void> {
  const { program } = wiring.script;
  const ofBinaries = binaries.flatMap(({ program: binary, requiredFeatures }) =>
    needsOfProgram(wiring, binary, 'dependencies').map(need => ({ ...need, requiredFeatures })),
  );
  const needs = [
    ...(program ? needsOfProgram(wiring, program, 'build-dependencies') : []),
    ...ofBinaries,
    ...(mayLackMacros(wiring) ? [] : needsOfExports(wiring)),
  ];
  const byFeature = groupBy(needs, ({ section, feature }) => `${section} ${feature}`);
  for (const [first] of byFeature.values()) await checkNeed(wiring, first);
}

const MACRO_SCAFFOLDING = 'macro-scaffolding';

/** The macros run in the compiler, so they also get the features of a build-dependency. */
const SECTIONS_OF_MACROS = ['dependencies', 'build-dependencies'] as const;

/** Then nothing that a macro would write can fail to compile. */
export function mayLackMacros(wiring: Wiring): boolean {
  if (wiring.project.versionOrigin.found < MACRO_SCAFFOLDING_SINCE) return false;
  const entries = SECTIONS_OF_MACROS.flatMap(section => uniffiEntries(wiring, section));
  const hasMacros = entries.some(
    ({ usesDefaultFeatures, features }) =>
      usesDefaultFeatures || features.includes(MACRO_SCAFFOLDING) || features.includes('default'),
  );
  return entries.length > 0 && !hasMacros;
}

export async function checkMacrosAreOn(wiring: Wiring): Promise<void> {
  const { crate, manifests, setups } = wiring;
  const [entry] = uniffiEntries(wiring, 'dependencies');
  if (!entry || setups.length === 0 || !mayLackMacros(wiring)) return;
  // This generator writes the scaffolding itself.
  if (crate.dependencies.some(({ name }) => name.includes('kotlin_jni'))) return;
  if (crate.dependencies.some(({ packageName }) => packageName === 'uniffi_macros')) return;
  for (const section of SECTIONS_OF_MACROS) {
    const source = await findFeatureSource(wiring, { feature: MACRO_SCAFFOLDING, section });
    if (source.kind === 'own-build') return;
  }
  const message =
    `Without its default features, UniFFI's macros write nothing, so the library lacks the ` +
    `functions that bindings call. Add the feature \`${MACRO_SCAFFOLDING}\`.`;
  const edit = addFeatureEdit(manifests, entry, MACRO_SCAFFOLDING);
  wiring.report(macrosSwitchedOff, locateDependency(manifests, entry), message, {
    fixes: () => fixOf(`Add the feature \`${MACRO_SCAFFOLDING}\``, edit),
  });
}
