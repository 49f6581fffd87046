/** The generators that are known by name. */
import { GENERATOR_RELEASES, type GeneratorReleases } from '../../uniffi/generator-releases';
import { minorOf, type Version } from '../../uniffi/versions';
import type { ProgramQuery } from './programs';

export interface Preset {
  readonly name: string;
  readonly title: string;
  /** As editors name the language. */
  readonly languageId: string;
  /** Its table under `[bindings]` in uniffi.toml. */
  readonly section: string;
  readonly program: string;
  readonly npm?: ProgramQuery['npm'];
  /** Absent for a program that reads only libraries. */
  readonly udlArgs?: readonly string[];
  /** Absent for one that reads only UDL. */
  readonly libraryArgs?: readonly string[];
  readonly releases: GeneratorReleases;
  readonly install: (release: string) => string;
  /** The file that holds the public API, or its ending, for a namespace. */
  readonly mainFile: (namespace: string) => string;
  readonly timeLimitSeconds?: number;
}

const words = (...parts: string[]): string[] => parts.flatMap(part => part.split(' '));

const fromCratesIo = (program: string): Pick<Preset, 'program' | 'install'> => ({
  program,
  install: release => `cargo install ${program} --version ${release}`,
});

const fromNordSecurity = (program: string): Pick<Preset, 'program' | 'install'> => ({
  program,
  install: tag =>
    `cargo install ${program} --git https://github.com/NordSecurity/${program} --tag ${tag}`,
});

const REACT_NATIVE = 'uniffi-bindgen-react-native';
const CPP = { languageId: 'cpp', section: 'cpp', ...fromNordSecurity('uniffi-bindgen-cpp') };

export const PRESETS: readonly Preset[] = [
  {
    name: 'typescript',
    title: 'TypeScript',
    languageId: 'typescript',
    section: 'typescript',
    program: REACT_NATIVE,
    npm: { name: REACT_NATIVE, script: 'bin/cli.cjs' },
    udlArgs: words('generate jsi bindings {udl} --no-format --ts-dir {out} --cpp-dir {out}/cpp'),
    libraryArgs: words(
      'generate jsi bindings {library} --library --crate {crate}',
      '--no-format --ts-dir {out} --cpp-dir {out}/cpp',
    ),
    releases: GENERATOR_RELEASES.typescript,
    install: release => `npm install ${REACT_NATIVE}@${release}`,
    mainFile: namespace => `${namespace}.ts`,
    // It compiles itself on first use.
    timeLimitSeconds: 900,
  },
  {
    name: 'node',
    title: 'Node',
    languageId: 'typescript',
    section: 'node',
    ...fromCratesIo('uniffi-bindgen-node-js'),
    libraryArgs: words(
      'generate {library} --manifest-path {manifest} --crate-name {crate} --out-dir {out}',
    ),
    releases: GENERATOR_RELEASES.node,
    mainFile: namespace => `${namespace}.d.ts`,
  },
  {
    name: 'java',
    title: 'Java',
    languageId: 'java',
    section: 'java',
    ...fromCratesIo('uniffi-bindgen-java'),
    udlArgs: words('generate {udl} --no-format --out-dir {out}'),
    libraryArgs: words('generate {library} --crate {crate} --no-format --out-dir {out}'),
    releases: GENERATOR_RELEASES.java,
    mainFile: namespace => `${namespace}.java`,
  },
  {
    name: 'cpp',
    title: 'C++',
    ...CPP,
    udlArgs: words('{udl} --out-dir {out}'),
    libraryArgs: words('{library} --library --crate {crate} --out-dir {out}'),
    releases: GENERATOR_RELEASES.cpp,
    mainFile: namespace => `${namespace}.hpp`,
  },
  {
    name: 'cpp-scaffolding',
    title: 'C++ scaffolding',
    ...CPP,
    udlArgs: words('{udl} --scaffolding --out-dir {out}'),
    releases: GENERATOR_RELEASES.cppScaffolding,
    mainFile: namespace => `${namespace}_cpp_scaffolding.cpp`,
  },
  {
    name: 'go',
    title: 'Go',
    languageId: 'go',
    section: 'go',
    ...fromNordSecurity('uniffi-bindgen-go'),
    udlArgs: words('{udl} --no-format --out-dir {out}'),
    libraryArgs: words('{library} --library --crate {crate} --no-format --out-dir {out}'),
    releases: GENERATOR_RELEASES.go,
    mainFile: namespace => `${namespace}.go`,
  },
  {
    name: 'csharp',
    title: 'C#',
    languageId: 'csharp',
    section: 'csharp',
    ...fromNordSecurity('uniffi-bindgen-cs'),
    udlArgs: words('{udl} --no-format --out-dir {out}'),
    libraryArgs: words('{library} --library --crate {crate} --no-format --out-dir {out}'),
    releases: GENERATOR_RELEASES.csharp,
    mainFile: namespace => `${namespace}.cs`,
  },
];

export const PRESET_NAMES: readonly string[] = PRESETS.map(preset => preset.name);

export const presetOf = (name: string): Preset | undefined =>
  PRESETS.find(preset => preset.name === name);

/** Installs the release for this UniFFI, else the next newer one, else the newest. */
export function installCommand(preset: Preset, version: Version): string {
  const { releases } = preset;
  const suitable = releases.find(([minor]) => minor >= minorOf(version));
  const [, release] = suitable ?? releases.at(-1) ?? releases[0];
  return preset.install(release);
}
