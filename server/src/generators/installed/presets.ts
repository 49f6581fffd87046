/** The generators that are known by name. */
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
  /** Its newest release for each minor version of UniFFI, oldest first. */
  readonly releases: readonly (readonly [minor: number, release: string])[];
  readonly install: (release: string) => string;
  /** The file that holds the public API, or its ending, for a namespace. */
  readonly mainFile: (namespace: string) => string;
  readonly timeLimitSeconds?: number;
}

const words = (line: string): string[] => line.split(' ');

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
      'generate jsi bindings {library} --library --crate {crate} --no-format --ts-dir {out} --cpp-dir {out}/cpp',
    ),
    releases: [
      [28, '0.28.3-5'],
      [29, '0.29.3-1'],
      [30, '0.30.0-1'],
      [31, '0.31.0-5'],
    ],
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
    releases: [[31, '0.0.16']],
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
    releases: [
      [29, '0.2.1'],
      [31, '0.4.2'],
      [32, '0.5.2'],
    ],
    mainFile: namespace => `${namespace}.java`,
  },
  {
    name: 'cpp',
    title: 'C++',
    ...CPP,
    udlArgs: words('{udl} --out-dir {out}'),
    libraryArgs: words('{library} --library --crate {crate} --out-dir {out}'),
    releases: [
      [28, '0.7.4+v0.28.3'],
      [29, 'v0.9.0+v0.29.4'],
    ],
    mainFile: namespace => `${namespace}.hpp`,
  },
  {
    name: 'cpp-scaffolding',
    title: 'C++ scaffolding',
    ...CPP,
    udlArgs: words('{udl} --scaffolding --out-dir {out}'),
    // Later releases take the flag, but stop as "not implemented".
    releases: [[25, 'v0.6.4+v0.25.0']],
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
    releases: [
      [28, 'v0.4.0+v0.28.3'],
      [29, 'v0.5.0+v0.29.5'],
      [30, 'v0.6.0+v0.30.0'],
      [31, 'v0.7.1+v0.31.0'],
    ],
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
    releases: [
      [28, 'v0.9.2+v0.28.3'],
      [29, 'v0.10.0+v0.29.4'],
      [31, 'v0.11.0+v0.31.0'],
    ],
    mainFile: namespace => `${namespace}.cs`,
  },
];

export const presetOf = (name: string): Preset | undefined =>
  PRESETS.find(preset => preset.name === name);

/** Installs the release for this UniFFI, else the next newer one, else the newest. */
export function installCommand(preset: Preset, version: Version): string {
  const [, release] =
    preset.releases.find(([minor]) => minor >= minorOf(version)) ?? preset.releases.at(-1)!;
  return preset.install(release);
}
