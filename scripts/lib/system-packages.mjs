import { run, say, SetupError, which } from './process.mjs';

/** Installs Debian packages when running as root. Anyone else is given the exact command. */
export function installPackages(packages, purpose, isRoot = process.getuid?.() === 0) {
  if (packages.length === 0) return;
  if (!which('apt-get'))
    throw new SetupError(
      `${purpose} needs ${packages.join(', ')}. Install that with your package manager, then run this again.`,
    );
  const install = ['install', '-y', '--no-install-recommends', ...packages];
  if (!isRoot)
    throw new SetupError(
      `${purpose} needs system packages. Run this, then try again:\n\n  sudo apt-get update && sudo apt-get ${install.join(' ')}\n`,
    );
  say(`${purpose} needs ${packages.join(', ')}: installing with apt-get (1 to 2 minutes)`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['-qq', ...install], { env });
}

/** `programs` gives, for the name of each program that is needed, the package that holds it. */
export function ensurePrograms(programs, purpose) {
  installPackages(
    Object.keys(programs)
      .filter(name => !which(name))
      .map(name => programs[name]),
    purpose,
  );
}
