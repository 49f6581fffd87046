/** What can be generated from an interface, by UniFFI or by other generators. */

/** The languages that UniFFI itself generates. */
export const LANGUAGES = ['kotlin', 'swift', 'python', 'ruby'] as const;
export type Language = (typeof LANGUAGES)[number];

/** What the engine can generate. */
export const ENGINE_TARGETS = [...LANGUAGES, 'scaffolding'] as const;
export type EngineTarget = (typeof ENGINE_TARGETS)[number];

export interface OtherGenerator {
  /** As a target, and as a section of uniffi.toml. */
  readonly name: string;
  /** Finds a mention of its program. */
  readonly program: RegExp;
}

/** Generators from outside UniFFI. */
export const OTHER_GENERATORS: readonly OtherGenerator[] = [
  { name: 'typescript', program: /uniffi-bindgen-react-native/ },
  { name: 'node', program: /uniffi-bindgen-node/ },
  { name: 'java', program: /uniffi-bindgen-java/ },
  { name: 'cpp', program: /uniffi-bindgen-cpp/ },
  { name: 'go', program: /uniffi-bindgen-go\b/ },
  { name: 'csharp', program: /uniffi-bindgen-cs\b/ },
  { name: 'dart', program: /uniffi[-_](?:bindgen[-_])?dart/ },
];

/** Assumed where neither settings, uniffi.toml nor the repository's files show a target. */
export const GUESSED_TARGETS: readonly Language[] = ['kotlin', 'swift', 'python'];

export const TARGET_TITLES: Readonly<Record<EngineTarget, string>> = {
  kotlin: 'Kotlin',
  swift: 'Swift',
  python: 'Python',
  ruby: 'Ruby',
  scaffolding: 'Rust',
};

export const isLanguage = (name: string): name is Language =>
  LANGUAGES.some(language => language === name);

export const isEngineTarget = (name: string): name is EngineTarget =>
  name === 'scaffolding' || isLanguage(name);
