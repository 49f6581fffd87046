/** Gathers the changes between two versions of an API, and decides whom each one breaks. */
import { hasMethods, isWrittenIn, type Element } from '../api';
import type { Project } from '../project/project';
import { RUBY_REWRITTEN_IN } from '../uniffi/binding-changes';
import { isLanguage, LANGUAGES, type Language } from '../uniffi/targets';
import type { ApiChange, ApiSide } from './change';
import { CHANGE_KINDS, changeKind, type ChangeCode, type Effect } from './change-kinds';
import { doubtAbout, doubtAboutAddition, doubtAboutRemoval } from './doubts';
import { exclusionOf, NOT_EXCLUDED } from './exclusions';
import type { Role, Subject } from './subject';
import { listOfLanguages } from './wording';

export interface ReportOptions {
  /** Whether a language that the kind of change can break is really affected. */
  readonly affects?: (language: Language, role: Role) => boolean;
  /** The element only marks the location, so what uniffi.toml says of it does not count. */
  readonly isAboutWholeApi?: boolean;
  /** Why the change may not be what it seems, as a clause that can follow "since". */
  readonly doubt?: string;
}

function verdictSentence(
  languages: readonly Language[],
  { why }: Effect,
  { isUnknown }: { readonly isUnknown: boolean },
): string {
  return `This ${isUnknown ? 'may break' : 'breaks'} ${listOfLanguages(languages)}: ${why}.`;
}

/**
 * Only stated targets narrow a verdict, since inferred ones may be too few. An installed
 * generator's language may break as any other does.
 */
function languagesThatCount({ settings: { targets } }: Project): readonly Language[] {
  return targets?.every(isLanguage) ? targets : LANGUAGES;
}

/** A change in a part of the Rust that was not seen. */
export interface UnseenChange {
  readonly description: string;
  readonly location: ApiChange['location'];
  readonly mayBreak: boolean;
}

/** Rust declares these apart from their types, so a part that was not seen may hold them. */
function mayBeDeclaredAnywhere({ kind, parent }: Element): boolean {
  if (!parent) return true;
  const isInTrait = hasMethods(parent) && parent.kind !== 'object';
  return (kind === 'method' || kind === 'constructor') && !isInTrait;
}

export class Comparison {
  readonly changes: ApiChange[] = [];
  private readonly languages: readonly Language[];

  constructor(
    readonly old: ApiSide,
    readonly fresh: ApiSide,
  ) {
    this.languages = languagesThatCount(fresh.project);
  }

  /** That Ruby calls an async function like any other, and takes a variant's fields by keyword. */
  isRewrittenRuby(language: Language): boolean {
    return language === 'ruby' && this.fresh.api.version >= RUBY_REWRITTEN_IN;
  }

  /** For a type or a callable that the new API does not list. */
  reportRemoval(kind: ChangeCode, subject: Subject, description: string): void {
    const mayBeUnseen = mayBeDeclaredAnywhere(subject.element);
    const doubt = mayBeUnseen ? doubtAboutRemoval(this.fresh) : undefined;
    this.report(kind, subject, description, { doubt });
  }

  /** For a type or a callable that the old API does not list. */
  reportAddition(kind: ChangeCode, subject: Subject, description: string): void {
    const mayBeUnseen = mayBeDeclaredAnywhere(subject.element);
    if (mayBeUnseen && this.mayPredateOldUdl(subject.element)) return;
    const doubt = mayBeUnseen ? doubtAboutAddition(this.old) : undefined;
    this.report(kind, subject, description, { doubt });
  }

  /**
   * Without the old crate's Rust, what the new one exports from Rust may have been there before.
   */
  mayPredateOldUdl(element: Element): boolean {
    return !this.old.unseen && isWrittenIn('rust', element);
  }

  report(
    kind: ChangeCode,
    subject: Subject,
    description: string,
    options: ReportOptions = {},
  ): void {
    const { affects = () => true, isAboutWholeApi = false } = options;
    const { element, side, path, roles } = subject;
    const exclusion = isAboutWholeApi ? NOT_EXCLUDED : exclusionOf(this, kind, element);
    const canBreak = (language: Language): boolean =>
      this.languages.includes(language) &&
      subject.languages.includes(language) &&
      !exclusion.spared.includes(language);

    const doubt = kind === 'unknown' ? undefined : (options.doubt ?? doubtAbout(subject));
    const isUnknown = kind === 'unknown' || doubt !== undefined;
    const broken = new Set<Language>();
    const sentences = new Set([description]);
    if (doubt !== undefined) sentences.add(`That is not certain, since ${doubt}.`);
    for (const role of roles) {
      const effect = changeKind(kind)[role];
      if (!effect) continue;
      const languages = effect.breaks.filter(canBreak).filter(language => affects(language, role));
      if (languages.length === 0) continue;
      for (const language of languages) broken.add(language);
      sentences.add(verdictSentence(languages, effect, { isUnknown }));
    }
    if (exclusion.languages.length > 0)
      sentences.add(`uniffi.toml excludes it for ${listOfLanguages(exclusion.languages)}.`);

    this.changes.push({
      path,
      kind,
      breaking: broken.size > 0,
      targets: LANGUAGES.filter(language => broken.has(language)),
      ...(isUnknown ? { unknown: true } : {}),
      message: [...sentences].join(' '),
      location: { ...element.origin.head().locate(), side },
    });
  }

  /** Its path is the namespace, since it is not known which elements it is about. */
  reportUnseen({ description, location, mayBreak }: UnseenChange): void {
    const { api, project } = this.fresh;
    const targets = mayBreak ? LANGUAGES.filter(target => this.languages.includes(target)) : [];
    const breaking = targets.length > 0;
    const verdict = verdictSentence(targets, CHANGE_KINDS.unknown.callers, { isUnknown: true });
    this.changes.push({
      path: api.namespace?.name ?? project.crate?.libName ?? '',
      kind: 'unknown',
      breaking,
      targets,
      unknown: true,
      message: breaking ? `${description} ${verdict}` : description,
      location,
    });
  }
}
