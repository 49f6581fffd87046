/** Checks how Cargo.toml, the build script and a macro call connect a crate to UniFFI. */
import type { CrateCheck } from '../crate-check';
import { readBinaries } from './binaries';
import { checkLibTable, invalidLibrary, noLoadableLibrary } from './crate-type';
import { checkDependencies, missingDependency } from './dependencies';
import { checkEdition, checkRustVersion, oldRustVersion, wrongEdition } from './edition';
import { checkIncludes, notGenerated, wrongInclude } from './includes';
import { checkLibraryName, libraryName } from './library-name';
import {
  checkMacrosAreOn,
  checkNeededFeatures,
  macrosSwitchedOff,
  mayLackMacros,
  missingFeature,
} from './missing-features';
import { checkUdlIsIncluded, notIncluded } from './not-included';
import {
  checkSetupIsSingle,
  checkSetupNamespaces,
  setupNamespace,
  setupTwice,
} from './setup-calls';
import { checkTag, missingSetup, setupInModule } from './tag';
import {
  checkUdlPaths,
  udlLocation,
  udlNotFound,
  udlOutsideSrc,
  wrongCrateName,
} from './udl-paths';
import { checkFeatureNames, unknownFeature } from './unknown-features';
import { checkUnsafeIsAllowed, unsafeForbidden } from './unsafe-code';
import { checkVersions, versionMismatch } from './versions';
import { isOlderThanSupported, readWiring, type Wiring } from './wiring';

async function checkScaffolding(wiring: Wiring): Promise<void> {
  const areUdlFilesFound = await checkUdlPaths(wiring);
  if (areUdlFilesFound) await checkIncludes(wiring);
  checkUdlIsIncluded(wiring);
  if (isOlderThanSupported(wiring)) return;
  checkSetupIsSingle(wiring);
  checkSetupNamespaces(wiring);
  if (!mayLackMacros(wiring)) checkTag(wiring);
  checkUnsafeIsAllowed(wiring);
}

async function checkSettings(wiring: Wiring): Promise<void> {
  await checkMacrosAreOn(wiring);
  await checkVersions(wiring);
  await checkEdition(wiring);
  await checkRustVersion(wiring);
  await checkLibTable(wiring);
  await checkLibraryName(wiring);
}

export const wiringCheck: CrateCheck = {
  rules: [
    notGenerated,
    udlNotFound,
    udlLocation,
    udlOutsideSrc,
    wrongCrateName,
    wrongInclude,
    notIncluded,
    missingSetup,
    setupInModule,
    setupTwice,
    setupNamespace,
    unsafeForbidden,
    missingDependency,
    missingFeature,
    unknownFeature,
    macrosSwitchedOff,
    versionMismatch,
    wrongEdition,
    oldRustVersion,
    invalidLibrary,
    noLoadableLibrary,
    libraryName,
  ],
  async check(context) {
    const { own, workspace } = context.manifests;
    if (own.fault || workspace?.fault) return;
    const wiring = await readWiring(context);
    const binaries = await readBinaries(wiring);
    const hasLibrary = !context.library.index.isEmpty;
    if (!hasLibrary && binaries.length === 0) return;
    checkDependencies(wiring, binaries);
    const areFeaturesKnown = await checkFeatureNames(wiring);
    // A misspelt feature is most likely the one that is missing.
    if (areFeaturesKnown) await checkNeededFeatures(wiring, binaries);
    if (!hasLibrary) return;
    await checkScaffolding(wiring);
    await checkSettings(wiring);
  },
};
