/** Gathers the changes between two versions of an API, and decides whom each one breaks. */
import type { Project } from '../project/project';
import { RUBY_REWRITTEN_IN } from '../uniffi/binding-changes';
import { isLanguage, LANGUAGES, type Language } from '../uniffi/targets';
import type { ApiChange, ApiSide, ProcMacroExports } from './change';
import { changeKind, type ChangeCode } from './change-kinds';
import { exclusionOf, NOT_EXCLUDED } from './exclusions';
import type { Role, Subject } from './subject';
import { listOfLanguages } from './wording';

export interface ReportOptions {
  /** Whether a language that the kind of change can break is really affected. */
  readonly affects?: (language: Language, role: Role) => boolean;
  /** The element only marks the location, so what uniffi.toml says of it does not count. */
  readonly isAboutWholeApi?: boolean;
}

const PARTLY_READ = "Part of the crate's Rust could not be read, and may still export it.";

/**
 * Only stated targets narrow a verdict, since inferred ones may be too few. An installed
 * generator's language may break as any other does.
 */
function languagesThatCount({ settings: { targets } }: Project): readonly Language[] {
  return targets?.every(isLanguage) ? targets : LANGUAGES;
}

export class Comparison {
  readonly changes: ApiChange[] = [];
  private readonly languages: readonly Language[];

  constructor(
    readonly old: ApiSide,
    readonly fresh: ApiSide,
    /** Undefined where the new crate's Rust is not at hand. */
    readonly procMacroExports?: ProcMacroExports,
  ) {
    this.languages = languagesThatCount(fresh.project);
  }

  /** That Ruby calls an async function like any other, and takes a variant's fields by keyword. */
  isRewrittenRuby(language: Language): boolean {
    return language === 'ruby' && this.fresh.api.version >= RUBY_REWRITTEN_IN;
  }

  /** For a type or a callable that is gone, which the crate's proc-macros may export now. */
  reportRemoval(kind: ChangeCode, subject: Subject, description: string): void {
    if (this.procMacroExports?.keys.has(subject.path)) {
      const moved = 'It moved from the UDL to proc-macros, so it was not compared.';
      this.report('moved-to-rust', subject, moved);
    } else if (this.procMacroExports?.isPartial) {
      this.report(kind, subject, `${description} ${PARTLY_READ}`);
    } else {
      this.report(kind, subject, description);
    }
  }

  report(
    kind: ChangeCode,
    { element, side, path, roles }: Subject,
    description: string,
    { affects = () => true, isAboutWholeApi = false }: ReportOptions = {},
  ): void {
    const exclusion = isAboutWholeApi ? NOT_EXCLUDED : exclusionOf(this, kind, element);
    const canBreak = (language: Language): boolean =>
      this.languages.includes(language) && !exclusion.spared.includes(language);

    const broken = new Set<Language>();
    const sentences = new Set([description]);
    for (const role of roles) {
      const effect = changeKind(kind)[role];
      if (!effect) continue;
      const languages = effect.breaks.filter(canBreak).filter(language => affects(language, role));
      if (languages.length === 0) continue;
      for (const language of languages) broken.add(language);
      sentences.add(`This breaks ${listOfLanguages(languages)}: ${effect.why}.`);
    }
    if (exclusion.languages.length > 0)
      sentences.add(`uniffi.toml excludes it for ${listOfLanguages(exclusion.languages)}.`);

    this.changes.push({
      path,
      kind,
      breaking: broken.size > 0,
      targets: LANGUAGES.filter(language => broken.has(language)),
      message: [...sentences].join(' '),
      location: { ...element.origin.head().locate(), side },
    });
  }
}
