import { Engine } from '../../src/generators/builtin/engine';
import { nodePlatform } from '../../src/hosts/node/platform';
import { parseVersion } from '../../src/uniffi/versions';
import { DIST } from './fixture';

export const engine = new Engine(nodePlatform(DIST).startEngineWorker);

/** Runs the real generator on one UDL text. `version` is `'0.31'` or a `Version`. */
export function generate(
  udl,
  target = 'scaffolding',
  version = '0.33',
  { config, name = 'shop' } = {},
) {
  const crates = [{ name, stem: name, udl, config }];
  return engine.run({
    version: typeof version === 'string' ? parseVersion(version) : version,
    target,
    crates,
  });
}
