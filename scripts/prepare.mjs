/**
 * npm runs this before it packs, and it is the only script that npm runs for a package that comes from a git URL.
 * npm also runs it after `npm install` in a clone, where nobody expects to wait for the engine.
 */
import { realpathSync } from 'node:fs';
import { build } from './lib/build.mjs';
import { ROOT } from './lib/paths.mjs';
import { main } from './lib/process.mjs';

const { npm_command: command, npm_config_local_prefix: project } = process.env;
const isInstallInClone =
  ['install', 'ci'].includes(command) &&
  project !== undefined &&
  realpathSync(project) === realpathSync(ROOT);

if (!isInstallInClone) await main(build);
