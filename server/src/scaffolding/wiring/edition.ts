/**
 * Checks the crate's edition and Rust version. They bear on scaffolding that comes from UDL, which
 * is compiled as the crate's own code, unlike what a proc-macro writes.
 */
import type { Location } from '../../base/ranges';
import { stringAt, valueAt } from '../../base/tables';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { editionOf } from '../../project/cargo/packages';
import { locateKey, locateValue, setValueEdit, valueNodeAt } from '../../project/toml-edits';
import { formatVersion, minorOf, shortVersion, type Version } from '../../uniffi/versions';
import { EDITION_2024_SINCE, NEW_BUILD_INSTRUCTIONS_SINCE } from '../../uniffi/wiring-changes';
import { BUILD_HELPER, crateWith, crateWithManifest, LIB, PACKAGE, RUNTIME } from './examples';
import { fixOf } from './fixes';
import { requirementOf } from './versions';
import { isOlderThanSupported, type Wiring } from './wiring';

export const wrongEdition: Rule = {
  code: 'wiring-edition',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "The scaffolding does not compile in the crate's edition.",
  explanation:
    'A crate that states no edition has 2015, where the path `::uniffi` needs an `extern crate`. ' +
    'Up to UniFFI 0.29.0 the scaffolding has a bare `#[no_mangle]`, which edition 2024 refuses. ' +
    'A crate without UDL is not affected.',
  wrong: crateWithManifest('[package]\nname = "shop"', LIB, RUNTIME, BUILD_HELPER),
  right: crateWith(),
};

export const oldRustVersion: Rule = {
  code: 'wiring-rust-version',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "The crate's `rust-version` is too old for UniFFI's build helper.",
  explanation:
    'From UniFFI 0.33, `generate_scaffolding` prints instructions that start with `cargo::`. ' +
    'Cargo refuses those from a package that claims to build with a Rust before 1.77.',
  wrong: crateWithManifest(`${PACKAGE}\nrust-version = "1.70"`, LIB, RUNTIME, BUILD_HELPER),
  right: crateWith(),
};

const FIRST_RUST_WITH_NEW_INSTRUCTIONS = 77;
/** The first with `#[unsafe(no_mangle)]`, which the scaffolding of those releases has. */
const RUST_THAT_SCAFFOLDING_NEEDS = '1.82';

/** The release that writes the scaffolding, if that is known and published. */
async function generatorVersion(wiring: Wiring): Promise<Version | undefined> {
  const { found, source, isUnreleased } = wiring.project.versionOrigin;
  const [call] = wiring.script.calls;
  if (!call || source === 'default' || isUnreleased) return undefined;
  const helper = wiring.crate.dependencies.find(
    ({ name, section }) => section === 'build-dependencies' && name === call.crate.text,
  );
  const releases = (helper && (await requirementOf(wiring, wiring, helper)))?.releases ?? [];
  const isStated = source === 'setting' || source === 'Cargo metadata';
  const followsRuntime = isStated || releases.some(release => minorOf(release) === minorOf(found));
  return followsRuntime ? found : releases.at(-1);
}

/** A key of `[package]`: its value, or the key if that is inherited, or else the table. */
function locatePackageKey({ manifests: { own } }: Wiring, key: string): Location {
  if (valueAt(own.value, 'package', key) === undefined) return locateKey(own, ['package']);
  const isOwn = valueNodeAt(own, ['package', key])?.type === 'TOMLValue';
  return (isOwn ? locateValue : locateKey)(own, ['package', key]);
}

function setPackageKeyFix({ manifests }: Wiring, key: string, value: string): Fix[] {
  const edit = setValueEdit(manifests.own, ['package', key], JSON.stringify(value));
  return fixOf(`Set \`${key} = "${value}"\``, edit);
}

async function whyEditionFails(wiring: Wiring): Promise<string | undefined> {
  const { manifests, library } = wiring;
  const edition = editionOf(manifests);
  if (edition === '2015' && !isOlderThanSupported(wiring)) {
    const { root } = library.index.crate;
    const stated = valueAt(manifests.own.value, 'package', 'edition');
    const isUnknown = stated !== undefined && stated !== '2015';
    if (isUnknown || root.uses.has('uniffi') || root.isIncomplete) return undefined;
    const cause = stated === undefined ? 'The crate states no edition, so it has' : 'This is';
    return `${cause} edition 2015, in which the scaffolding cannot name \`::uniffi\`. Use 2021.`;
  }
  const version = edition === '2024' ? await generatorVersion(wiring) : undefined;
  if (version === undefined || version >= EDITION_2024_SINCE) return undefined;
  return (
    `Edition 2024 refuses the bare \`#[no_mangle]\` in the scaffolding of UniFFI ` +
    `${formatVersion(version)}. Use UniFFI ${shortVersion(EDITION_2024_SINCE)} or later, or edition 2021.`
  );
}

export async function checkEdition(wiring: Wiring): Promise<void> {
  const isIncluded = wiring.includes.some(({ isCertain }) => isCertain);
  const hasOwnEdition = valueAt(wiring.manifests.own.value, 'lib', 'edition') !== undefined;
  const message = isIncluded && !hasOwnEdition ? await whyEditionFails(wiring) : undefined;
  if (message === undefined) return;
  wiring.report(wrongEdition, locatePackageKey(wiring, 'edition'), message, {
    fixes: () => setPackageKeyFix(wiring, 'edition', '2021'),
  });
}

export async function checkRustVersion(wiring: Wiring): Promise<void> {
  const { own, workspace } = wiring.manifests;
  const isInherited = valueAt(own.value, 'package', 'rust-version', 'workspace') === true;
  const stated = isInherited
    ? stringAt(workspace?.value, 'workspace', 'package', 'rust-version')
    : stringAt(own.value, 'package', 'rust-version');
  const minor = /^1\.(\d+)/.exec(stated ?? '')?.[1];
  if (minor === undefined || Number(minor) >= FIRST_RUST_WITH_NEW_INSTRUCTIONS) return;
  const version = await generatorVersion(wiring);
  if (version === undefined || version < NEW_BUILD_INSTRUCTIONS_SINCE) return;
  if (!wiring.script.calls.some(call => call.mustSucceed)) return;
  const message =
    `Cargo refuses what UniFFI ${shortVersion(version)} prints from a build script, if the ` +
    `package claims Rust ${stated}. Its scaffolding needs Rust ${RUST_THAT_SCAFFOLDING_NEEDS}.`;
  wiring.report(oldRustVersion, locatePackageKey(wiring, 'rust-version'), message, {
    fixes: () => setPackageKeyFix(wiring, 'rust-version', RUST_THAT_SCAFFOLDING_NEEDS),
  });
}
