/** The language's own words, explained for hovers and for completion. */
import { codeBlock, inlineCode } from '../../../base/markdown';
import { EXPORTED_TRAITS, type AttributeFacts, type OutsideKind } from '../../../uniffi/attributes';
import type { BuiltinType } from '../../../uniffi/builtin-types';
import {
  formatVersion,
  isAvailable,
  OLDEST_VERSION,
  shortVersion,
  type Availability,
  type Version,
} from '../../../uniffi/versions';
import {
  ATTRIBUTE_SPELLINGS,
  KEYWORDS,
  type Explanation,
  type Keyword,
  type Spelling,
} from '../../keywords';

const SIDES = { rust: 'Rust', kotlin: 'Kotlin', swift: 'Swift', python: 'Python' } as const;

export const OUTSIDE_KIND_SUMMARIES: Readonly<Record<OutsideKind, string>> = {
  record: 'The type is a record: a Rust struct that is passed by value.',
  enum: 'The type is an enum or an error.',
  object: 'The type is an object, passed as `Arc<T>`.',
  trait: 'The type is a trait that only Rust implements.',
  'foreign-trait': 'The type is a trait that foreign code may implement too.',
  callback: 'The type is a callback interface.',
};

function spellings(spelling: Spelling = {}): string {
  const sides = Object.keys(SIDES) as (keyof Spelling)[];
  return sides
    .flatMap(side => (spelling[side] ? [`- ${SIDES[side]}: ${inlineCode(spelling[side])}`] : []))
    .join('\n');
}

function versionNote({ since = 0, until }: Availability, version: Version): string {
  const project = isAvailable({ since, until }, version)
    ? ''
    : ` This project has ${formatVersion(version)}.`;
  if (until !== undefined) return `Removed in UniFFI ${shortVersion(until)}.${project}`;
  return since > OLDEST_VERSION
    ? `Needs UniFFI ${shortVersion(since)} or later.${project}`
    : 'In every supported UniFFI version.';
}

export function explain(
  written: string,
  { summary, spelling }: Explanation,
  when: Availability,
  version: Version,
): string {
  return [codeBlock('udl', written), summary, spellings(spelling), versionNote(when, version)]
    .filter(Boolean)
    .join('\n\n');
}

export function explainBuiltin(type: BuiltinType, version: Version): string {
  const parameters = ['', '<T>', '<K, V>'][type.parameters ?? 0]!;
  const summary = type.aliasOf
    ? `${type.summary} Another name for \`${type.aliasOf}\`.`
    : type.summary;
  return explain(type.name + parameters, { summary, spelling: type.spelling }, {}, version);
}

export function explainKeyword(
  keyword: Keyword,
  version: Version,
  when: Availability = {},
): string {
  return explain(
    keyword === 'callback' ? 'callback interface' : keyword === '?' ? 'T?' : keyword,
    KEYWORDS[keyword],
    when,
    version,
  );
}

/** `uses` is what this form of it needs, and this place, where that is more than the attribute itself does. */
export function explainAttribute(
  facts: AttributeFacts,
  version: Version,
  ...uses: (Availability | undefined)[]
): string {
  const examples = Object.values(facts.forms)
    .map(form => `[${form.example}]`)
    .join('\n');
  const since = Math.max(facts.since ?? 0, ...uses.map(use => use?.since ?? 0));
  return explain(
    examples,
    { summary: facts.summary, spelling: ATTRIBUTE_SPELLINGS.get(facts.name) },
    { since, until: facts.until },
    version,
  );
}

export function explainTrait(name: string, version: Version): string | undefined {
  const trait = EXPORTED_TRAITS.get(name);
  return (
    trait &&
    explain(
      `[Traits=(${name})]`,
      { summary: trait.summary, spelling: ATTRIBUTE_SPELLINGS.get(name) },
      trait,
      version,
    )
  );
}
