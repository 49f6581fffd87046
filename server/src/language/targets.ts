/** The languages that UniFFI itself generates. */
export const LANGUAGES = ['kotlin', 'swift', 'python', 'ruby'] as const;
export type Language = (typeof LANGUAGES)[number];

/** What the engine can generate. */
export const ENGINE_TARGETS = [...LANGUAGES, 'scaffolding'] as const;
export type EngineTarget = (typeof ENGINE_TARGETS)[number];

/** Assumed where neither settings nor uniffi.toml name a target. */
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
