/** Finds or installs a Rust that can build for WebAssembly. One that is already there is preferred to any download. */
import { dirname } from 'node:path';
import { ask, attempt, say, SetupError, which } from './process.mjs';
import { ensurePrograms, installPackages } from './system-packages.mjs';

export const WASM_TARGET = 'wasm32-wasip1';
const DEBIAN_PACKAGES = ['rustc-web', 'cargo-web', 'rust-web-src', 'wasi-libc', 'lld-19'];
/** Where rustup cannot reach its server, it hangs. */
const RUSTUP_LIMIT_MS = 90_000;

/** For a query, which must not make rustup install a toolchain. */
const noDownloads = () => ({ env: { ...process.env, RUSTUP_AUTO_INSTALL: '0' } });

function rustupAdds(what, name) {
  if (!which('rustup')) return false;
  say(`Asking rustup for the ${what} ${name} (at most ${RUSTUP_LIMIT_MS / 1000} s)`);
  return attempt('rustup', [what, 'add', name], { timeout: RUSTUP_LIMIT_MS }).status === 0;
}

function rustupToolchain() {
  // Build scripts and proc-macros are linked for this machine.
  if (process.platform === 'linux')
    ensurePrograms({ cc: 'build-essential' }, 'Building the engine');
  return { name: 'rustup', cargo: 'cargo', env: {}, cargoArguments: [], rustcArguments: [] };
}

const isInstalled = name =>
  ask('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]) === 'installed';

/** Asks dpkg, since rustup's programs of the same names may come first on the PATH. */
const fileOf = (name, ending) =>
  ask('dpkg', ['--listfiles', name])
    .split('\n')
    .find(path => path.endsWith(ending));

/** Debian has no standard library for WebAssembly, so cargo builds one, and links it to Debian's own C library. */
function debianToolchain() {
  const startFile = fileOf('wasi-libc', '/crt1-command.o');
  const hasRealpath =
    ask('grep', ['--count', '--text', 'realpath', `${dirname(startFile)}/libc.a`]) !== undefined;
  return {
    name: "Debian's Rust",
    cargo: fileOf('cargo-web', '/bin/cargo'),
    env: { RUSTC: fileOf('rustc-web', '/bin/rustc'), RUSTC_BOOTSTRAP: '1' },
    cargoArguments: [
      ...(hasRealpath ? [] : ['--features', 'realpath-shim']),
      '-Zbuild-std=std,panic_abort',
    ],
    rustcArguments: [
      '-C',
      'linker=wasm-ld-19',
      '-C',
      'link-self-contained=no',
      '-L',
      dirname(startFile),
      '-C',
      `link-arg=${startFile}`,
    ],
  };
}

function installFromDebian(packages, purpose, rustupCommand) {
  // Debian's derivatives, such as Ubuntu, do not have these packages.
  if (ask('sh', ['-c', '. /etc/os-release && echo "$ID"']) !== 'debian') {
    throw new SetupError(
      `${purpose} needs Rust. Install rustup (https://rustup.rs), run \`${rustupCommand}\`, then try again.`,
    );
  }
  installPackages(
    packages.filter(name => !isInstalled(name)),
    purpose,
  );
}

export function wasmToolchain() {
  if (
    ask('rustup', ['target', 'list', '--installed'], noDownloads())
      ?.split(/\s+/)
      .includes(WASM_TARGET)
  )
    return rustupToolchain();
  if (DEBIAN_PACKAGES.every(isInstalled)) return debianToolchain();
  if (rustupAdds('target', WASM_TARGET)) return rustupToolchain();
  installFromDebian(DEBIAN_PACKAGES, 'Building the engine', `rustup target add ${WASM_TARGET}`);
  return debianToolchain();
}

/** A cargo that has clippy, and the environment to run it in. */
export function clippyToolchain() {
  const onThePath = () => ask('cargo', ['clippy', '--version'], noDownloads()) !== undefined;
  if (
    onThePath() ||
    (!isInstalled('rust-web-clippy') && rustupAdds('component', 'clippy') && onThePath())
  )
    return { program: 'cargo', env: {} };
  installFromDebian(
    ['rustc-web', 'cargo-web', 'rust-web-clippy'],
    'Linting the engine',
    'rustup component add clippy',
  );
  const env = {
    CARGO: fileOf('cargo-web', '/bin/cargo'),
    RUSTC: fileOf('rustc-web', '/bin/rustc'),
  };
  return { program: fileOf('rust-web-clippy', '/bin/cargo-clippy'), env };
}
