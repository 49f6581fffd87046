/** The language's own words, explained for hovers and for completion. */
import { codeBlock, inlineCode } from '../../../base/markdown';
import { ATTRIBUTES, type AttributeFacts } from '../../../uniffi/attributes';
import type { BuiltinType } from '../../../uniffi/builtin-types';
import {
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS_SINCE,
  type OutsideKind,
} from '../../../uniffi/typedefs';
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

const LANGUAGE_TITLES: ReadonlyMap<keyof Spelling, string> = new Map([
  ['rust', 'Rust'],
  ['kotlin', 'Kotlin'],
  ['swift', 'Swift'],
  ['python', 'Python'],
]);

/** By their number. */
const TYPE_PARAMETERS = ['', '<T>', '<K, V>'];

/** For the keywords that do not stand alone. */
const KEYWORD_EXAMPLES: ReadonlyMap<Keyword, string> = new Map([
  ['callback', 'callback interface'],
  ['?', 'T?'],
]);

export const OUTSIDE_KIND_SUMMARIES: Readonly<Record<OutsideKind, string>> = {
  record: 'The type is a record: a Rust struct that is passed by value.',
  enum: 'The type is an enum or an error.',
  object: 'The type is an object, passed as `Arc<T>`.',
  trait: 'The type is a trait that only Rust implements.',
  'foreign-trait': 'The type is a trait that foreign code may implement too.',
  callback: 'The type is a callback interface.',
};

/** A word of the language, with the versions that have it. */
interface Topic extends Explanation, Availability {
  /** How it is written in UDL. */
  readonly example: string;
}

function spellingList(spelling: Spelling = {}): string {
  const lines: string[] = [];
  for (const [language, title] of LANGUAGE_TITLES) {
    const code = spelling[language];
    if (code) lines.push(`- ${title}: ${inlineCode(code)}`);
  }
  return lines.join('\n');
}

function versionNote(availability: Availability, version: Version): string {
  const { since = OLDEST_VERSION, until } = availability;
  const isUsable = isAvailable(availability, version);
  const warning = isUsable ? '' : ` This project has ${formatVersion(version)}.`;
  if (until !== undefined) return `Removed in UniFFI ${shortVersion(until)}.${warning}`;
  if (since > OLDEST_VERSION) return `Needs UniFFI ${shortVersion(since)} or later.${warning}`;
  return 'In every supported UniFFI version.';
}

function explain(topic: Topic, version: Version): string {
  const paragraphs = [
    codeBlock('udl', topic.example),
    topic.summary,
    spellingList(topic.spelling),
    versionNote(topic, version),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

export function explainBuiltin(type: BuiltinType, version: Version): string {
  const parameters = TYPE_PARAMETERS[type.parameters ?? 0] ?? '';
  const aliasNote = type.aliasOf ? ` Another name for \`${type.aliasOf}\`.` : '';
  const summary = type.summary + aliasNote;
  return explain({ example: type.name + parameters, summary, spelling: type.spelling }, version);
}

export function explainKeyword(keyword: Keyword, version: Version): string {
  const example = KEYWORD_EXAMPLES.get(keyword) ?? keyword;
  const until = keyword === 'extern' ? TYPEDEF_EXTERN_UNTIL : undefined;
  return explain({ ...KEYWORDS[keyword], example, until }, version);
}

/**
 * `usage` is for one form of the attribute, or one kind of item, which may need a later version.
 */
export function explainAttribute(
  facts: AttributeFacts,
  version: Version,
  usage: readonly (Availability | undefined)[] = [],
): string {
  const { name, summary, forms, until } = facts;
  const examples = Object.values(forms).map(form => `[${form.example}]`);
  const firstVersions = [facts, ...usage].map(availability => availability?.since ?? 0);
  const since = Math.max(...firstVersions);
  const spelling = ATTRIBUTE_SPELLINGS.get(name);
  return explain({ example: examples.join('\n'), summary, spelling, since, until }, version);
}

export function explainTrait(
  name: string,
  trait: Explanation & Availability,
  version: Version,
): string {
  const spelling = ATTRIBUTE_SPELLINGS.get(name);
  return explain({ ...trait, example: `[Traits=(${name})]`, spelling }, version);
}

/** The `record` of `typedef record Name;`. */
export function explainTypedefKind(word: string, kind: OutsideKind, version: Version): string {
  const example = `typedef ${word} Name;`;
  const summary = OUTSIDE_KIND_SUMMARIES[kind];
  return explain({ example, summary, since: TYPEDEF_KINDS_SINCE }, version);
}

/** The `record` of `[Rust="record"]`. Undefined for a word that UniFFI does not know. */
export function explainRustKind(word: string, version: Version): string | undefined {
  const kind = RUST_ATTRIBUTE_KINDS.get(word);
  if (!kind) return undefined;
  const example = `[Rust="${word}"]`;
  const summary = OUTSIDE_KIND_SUMMARIES[kind];
  return explain({ ...ATTRIBUTES.get('Rust'), example, summary }, version);
}
