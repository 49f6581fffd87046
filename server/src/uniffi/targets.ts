/** The languages that UniFFI itself generates. */
export const LANGUAGES = ['kotlin', 'swift', 'python', 'ruby'] as const;
export type Language = (typeof LANGUAGES)[number];

/** What the engine can generate. */
export const ENGINE_TARGETS = [...LANGUAGES, 'scaffolding'] as const;
export type EngineTarget = (typeof ENGINE_TARGETS)[number];

/** Generators from outside UniFFI: each one's name as a target and in uniffi.toml, and its program. */
export const OTHER_GENERATORS: readonly { readonly name: string; readonly program: RegExp }[] = [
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
  (LANGUAGES as readonly string[]).includes(name);

export const isEngineTarget = (name: string): name is EngineTarget =>
  (ENGINE_TARGETS as readonly string[]).includes(name);
