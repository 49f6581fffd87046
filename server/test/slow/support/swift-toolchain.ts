/** Finds a Swift compiler: the `swiftc` on the PATH, or else Debian 13's, which is unpacked into the cache. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { which } from '../../../../scripts/lib/process.mjs';
import { CACHE, outputOf, run } from './compiler-runs';
import { commandIn, debian13With, librariesIn } from './debian-13';

const PACKAGES = ['swiftlang', 'libc6-dev', 'libstdc++-14-dev'];
const SWIFT_HOME = 'usr/libexec/swift';

/** Swift 5 is the language mode of `swiftc` and of UniFFI's own tests. */
const OPTIONS = ['-swift-version', '5', '-suppress-warnings', '-diagnostic-style', 'llvm'];

function toolchainOnPath() {
  const compile = (args, folder?) => run('swiftc', [...OPTIONS, ...args], folder);
  async function buildProgram(args, library, folder) {
    await outputOf('swiftc', [...OPTIONS, ...args, '-Xlinker', library, '-o', 'program'], folder);
    return [join(folder, 'program')];
  }
  return { compile, buildProgram };
}

/** `swiftc` only starts the compiler and the linker. Debian's cannot do so outside its own system, so we start them. */
function unpackedToolchain(root) {
  const [loader, ...loaderArgs] = commandIn(root, `${SWIFT_HOME}/bin/swift-frontend`);
  const resources = join(root, SWIFT_HOME, 'lib/swift');
  const compiler = [
    ...loaderArgs,
    '-frontend',
    ...OPTIONS,
    ...['-sdk', root, '-resource-dir', resources],
    ...['-module-cache-path', join(CACHE, 'swift-modules')],
    // Each run leaves its header's compiled form there.
    ...['-Xcc', '-fmodules-prune-interval=3600', '-Xcc', '-fmodules-prune-after=86400'],
  ];
  const compile = (args, folder?) => run(loader, [...compiler, ...args], folder);

  async function buildProgram(args, library, folder) {
    await outputOf(loader, [...compiler, '-c', ...args, '-o', 'program.o'], folder);
    const runtime = join(resources, 'linux');
    const architecture = readdirSync(runtime).find(name => /^(x86_64|aarch64)$/.test(name));
    const runtimeLibraries = readdirSync(runtime)
      .filter(name => /^lib(swift|Foundation|dispatch).*\.so$/.test(name))
      .map(name => join(runtime, name));
    await outputOf(
      'gcc',
      [
        ...[`--sysroot=${root}`, `-B${librariesIn(root)}`, `-L${librariesIn(root)}`],
        ...['-Wl,--as-needed', `-Wl,-rpath=${runtime}`],
        ...[join(runtime, architecture, 'swiftrt.o'), 'program.o', library, ...runtimeLibraries],
        ...['-o', 'program'],
      ],
      folder,
    );
    return [loader, '--library-path', librariesIn(root), join(folder, 'program')];
  }
  return { compile, buildProgram };
}

async function findToolchain() {
  const toolchain = which('swiftc')
    ? toolchainOnPath()
    : unpackedToolchain(await debian13With(PACKAGES));
  const { status, stdout, stderr } = await toolchain.compile(['-version']);
  if (status !== 0) throw new Error(`The Swift compiler does not start:\n${stderr}`);
  return { ...toolchain, version: `${stdout} ${OPTIONS.join(' ')}` };
}

let found;

/**
 * `compile(args, folder)` runs the compiler. `buildProgram(args, library, folder)` compiles and
 * links, and gives the command that runs the result. `version` changes whenever a verdict could.
 */
export const swiftToolchain = () => (found ??= findToolchain());
