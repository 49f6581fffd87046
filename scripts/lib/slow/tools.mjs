/** Installs the compilers and interpreters that parts of the slow suite expect on the PATH. */
import { ask, SetupError, which } from '../process.mjs';
import { ensurePrograms, installPackages } from '../system-packages.mjs';

const PURPOSE = 'The slow suite';

function ensureCargo() {
  if (!which('cargo')) throw new SetupError(`${PURPOSE} needs cargo. Install Rust with rustup.`);
}

function ensurePython() {
  if (ask('python3', ['-m', 'pip', '--version']) === undefined)
    installPackages(['python3', 'python3-pip'], PURPOSE);
}

/** The gem would need Ruby's headers to build, so Debian's comes with the interpreter. */
function ensureRuby() {
  if (!which('ruby')) installPackages(['ruby', 'ruby-ffi'], PURPOSE);
}

export const TOOLS = {
  c: () => ensurePrograms({ gcc: 'gcc', 'g++': 'g++' }, PURPOSE),
  cargo: ensureCargo,
  git: () => ensurePrograms({ git: 'git' }, PURPOSE),
  java: () => ensurePrograms({ javac: 'default-jdk-headless', mvn: 'maven' }, PURPOSE),
  python: ensurePython,
  ruby: ensureRuby,
};
