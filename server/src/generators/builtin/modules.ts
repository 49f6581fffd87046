/** The engine is one WebAssembly module for each release, so that only those in use are loaded. */
import { engineReleaseFor } from '../../uniffi/engine-releases';
import { ENGINE_VERSIONS, minorOf, type Version } from '../../uniffi/versions';
import { failure, type EngineFailure } from '../job';

const minorNameOf = (version: Version): string => `0.${minorOf(engineReleaseFor(version))}`;

/** Its place in dist/. */
export const modulePathOf = (version: Version): string =>
  `engine/uniffi-${minorNameOf(version)}.wasm`;

/** What the build makes. engine/Cargo.toml names the features and the commands. */
export const ENGINE_MODULES = ENGINE_VERSIONS.map(version => ({
  release: minorNameOf(version),
  path: modulePathOf(version),
  feature: `v${minorOf(version)}`,
  command: `uniffi-0-${minorOf(version)}`,
}));

/** Packages hold every module. `npm start` opens the editor before all are built. */
export const notBuilt = (version: Version): EngineFailure =>
  failure(
    'not-built',
    `The generator of UniFFI ${minorNameOf(version)} is not built yet. ` +
      'Wait until `npm start` lists it, or run `npm run build`, and then try again.',
  );
