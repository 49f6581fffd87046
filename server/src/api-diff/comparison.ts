import type { Location } from '../base/ranges';
import { headOf } from '../udl/syntax/queries';
import type { Item } from '../udl/syntax/tree';
import type { Unit } from '../udl/workspace';
import { isLanguage, LANGUAGES, TARGET_TITLES, type Language } from '../uniffi/targets';
import { release } from '../uniffi/versions';
import { exclusionOf, NOT_EXCLUDED } from './exclusions';
import type { ProcMacroExports } from './proc-macros';
import { CHANGE_KINDS, type ChangeCode, type ChangeKind } from './table';

export interface ApiChange {
  /** `Basket.add`. A change of an argument has its function's path. */
  readonly path: string;
  readonly kind: ChangeCode;
  readonly breaking: boolean;
  /** The languages in which existing code breaks. */
  readonly targets: readonly Language[];
  /** What changed, whom it breaks and why. Users' text stands only between backticks, so this is safe as Markdown. */
  readonly message: string;
  /** In the new interface where it has the item or its parent, else in the old. */
  readonly location: Location & { readonly side: 'old' | 'new' };
}

/** Who writes code against an item. */
export interface Audience {
  readonly callers: boolean;
  readonly implementers: boolean;
}

export const CALLERS: Audience = { callers: true, implementers: false };

/** The item that changes are being found in. */
export interface Subject {
  readonly path: string;
  readonly audience: Audience;
  /** The item only marks the place, so what uniffi.toml says of it does not count. */
  readonly isWholeInterface?: boolean;
}

/** Whether a language that the table lists is really affected. */
export type Narrowing = (language: Language, role: keyof Audience) => boolean;

const titles = (languages: readonly Language[]): string =>
  languages
    .map(language => TARGET_TITLES[language])
    .join(', ')
    .replace(/, (?!.*, )/, ' and ');

/** Targets that are only inferred may be too few, and an installed generator's language may break as any other does. */
function languagesOf({
  project: {
    settings: { targets },
  },
}: Unit): readonly Language[] {
  return targets?.every(isLanguage) ? targets : LANGUAGES;
}

const PARTLY_READ = "Part of the crate's Rust could not be read, and may still export it.";

/** Two versions of one interface, and the changes found between them so far. */
export class Comparison {
  readonly changes: ApiChange[] = [];
  private readonly languages: readonly Language[];

  constructor(
    readonly old: Unit,
    readonly fresh: Unit,
    /** What the new crate exports with proc-macros, if its Rust is at hand. */
    readonly inRust?: ProcMacroExports,
  ) {
    this.languages = languagesOf(fresh);
  }

  /** From 0.32 Ruby calls an async function like any other, and takes a variant's fields by keyword. */
  readonly unlessNewerRuby: Narrowing = language =>
    language !== 'ruby' || this.fresh.project.version < release(32);

  /** For a type, function, constructor or method that is gone from the UDL. */
  reportRemoval(kind: ChangeCode, subject: Subject, old: Item, what: string): void {
    if (this.inRust?.paths.has(subject.path))
      this.report(
        'moved-to-rust',
        subject,
        { old },
        'It moved from the UDL to proc-macros, so it was not compared.',
      );
    else if (this.inRust?.isPartial) this.report(kind, subject, { old }, `${what} ${PARTLY_READ}`);
    else this.report(kind, subject, { old }, what);
  }

  /** `at` is an item of the new interface, or `{ old }` one of the old. */
  report(
    kind: ChangeCode,
    { path, audience, isWholeInterface }: Subject,
    at: Item | { old: Item },
    what: string,
    affects: Narrowing = () => true,
  ): void {
    const facts: ChangeKind = CHANGE_KINDS[kind];
    const broken = new Set<Language>();
    const sentences = [what];
    const item = 'old' in at ? at.old : at;
    const excluded = isWholeInterface ? NOT_EXCLUDED : exclusionOf(this, kind, item);
    for (const role of ['callers', 'implementers'] as const) {
      const effect = audience[role] ? facts[role] : undefined;
      const languages =
        effect?.breaks.filter(
          language =>
            this.languages.includes(language) &&
            !excluded.spared.includes(language) &&
            affects(language, role),
        ) ?? [];
      for (const language of languages) broken.add(language);
      if (languages.length > 0) sentences.push(`This breaks ${titles(languages)}: ${effect!.why}.`);
    }
    if (excluded.languages.length > 0)
      sentences.push(`uniffi.toml excludes it for ${titles(excluded.languages)}.`);
    const location: ApiChange['location'] =
      'old' in at
        ? { ...this.old.model.locate(headOf(at.old)), side: 'old' }
        : { ...this.fresh.model.locate(headOf(at)), side: 'new' };
    const targets = LANGUAGES.filter(language => broken.has(language));
    this.changes.push({
      path,
      kind,
      breaking: targets.length > 0,
      targets,
      message: [...new Set(sentences)].join(' '),
      location,
    });
  }
}
