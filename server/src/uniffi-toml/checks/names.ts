/** The names under `rename`, `exclude`, `custom_types` and `mutable_records`. */
import {
  childrenOf,
  definitionOf,
  isCertain,
  isTypeDefinition,
  isWrittenIn,
  optionAppliesTo,
  type Api,
  type Element,
  type NamingOption,
} from '../../api';
import { nearest } from '../../base/spelling';
import { shown, spellingHint } from '../../diagnostics/messages';
import { configNames, partRanges, type ConfigName } from '../../project/config-names';
import { hasOption } from '../../project/language-views';
import { TARGET_TITLES } from '../../uniffi/targets';
import { resolvePath, topLevelTargets, type PathTarget, type ResolvedPath } from '../crate-names';
import { changeTo, type ConfigCheckContext } from './context';
import { unknownConfigName } from './rules';

/** How far the APIs hold what a crate's proc-macros export. */
export interface RustCoverage {
  /** It is `absent` where the Rust that sets up the scaffolding was not found. */
  readonly state: 'whole' | 'partial' | 'absent';
  /** Names that the APIs lack and a build may have, as one with other features does. */
  readonly unlistedNames: ReadonlySet<string>;
}

/** What is known of the things that a crate exports. */
export interface CrateExports {
  readonly apis: readonly Api[];
  /** Those of the other crates in its library. */
  readonly dependencies: readonly Api[];
  readonly rust: RustCoverage;
}

/** The first part of a name that stands for nothing. */
interface UnknownPart {
  readonly name: ConfigName;
  readonly word: string;
  readonly index: number;
  /** What the part before it stands for. */
  readonly parent?: Element;
}

const WHAT_OPTIONS_TAKE: Readonly<Record<NamingOption, string>> = {
  rename: 'types and functions, and what is inside them',
  exclude: 'dictionaries, enums, interfaces, functions, methods and constructors',
  custom_types: '`[Custom]` typedefs',
  mutable_records: 'dictionaries',
};

const WHAT_OPTIONS_TAKE_IN_RUST: Readonly<Record<NamingOption, string>> = {
  rename: WHAT_OPTIONS_TAKE.rename,
  exclude: 'records, enums, objects, traits, functions, methods and constructors',
  custom_types: 'custom types',
  mutable_records: 'records',
};

/** Each suggestion compares a name with all that the crate declares, so later names get none. */
const MAX_NAMES_WITH_SUGGESTIONS = 100;

/** For a name whose every part stands for an element. */
function checkTarget(
  context: ConfigCheckContext,
  name: ConfigName,
  { element, path }: PathTarget,
  api: Api,
): void {
  const { language, option, text } = name;
  if (!optionAppliesTo(language, option, element.kind)) {
    const problem = `\`${option}\` has no effect on ${shown(text)}`;
    const takes = isWrittenIn('rust', element) ? WHAT_OPTIONS_TAKE_IN_RUST : WHAT_OPTIONS_TAKE;
    context.report(unknownConfigName, name, `${problem}: it takes ${takes[option]}.`);
  } else if (option === 'rename' && !api.viewFor(language).renameReaches(element)) {
    const message =
      `The ${TARGET_TITLES[language]} generator renames nothing in the methods of a record or an ` +
      'enum. A method can take `#[uniffi::method(name = "…")]`.';
    context.report(unknownConfigName, name, message);
  } else if (path !== text) {
    const cause = `The ${TARGET_TITLES[language]} generator applies \`rename\` first`;
    const needsNoEscapes = /^[\w.]+$/.test(path);
    context.report(unknownConfigName, name, `${cause}, so it looks this up as ${shown(path)}.`, {
      fixes: needsNoEscapes ? [changeTo(name, path)] : [],
    });
  }
}

/** Whether the source that would declare the next part of a path could not be read whole. */
function mayBeUnread(apis: readonly Api[], resolved: ResolvedPath | undefined): boolean {
  const parent = resolved?.targets.at(-1)?.element;
  if (!resolved || !parent) return apis.some(api => api.isIncomplete);
  if (!isCertain(parent)) return true;
  const definition = definitionOf(parent);
  if (definition.kind === 'function' && isWrittenIn('udl', definition))
    return resolved.api.namespace?.isIncomplete ?? true;
  return 'isIncomplete' in definition && definition.isIncomplete;
}

/** Proc-macros can export types and functions, and add methods to a type, but add no parameter. */
function mayBeInRust(rust: RustCoverage, { word, parent }: UnknownPart): boolean {
  if (parent?.kind === 'outside' || parent?.kind === 'custom') return true;
  const canBeExported = !parent || isTypeDefinition(parent);
  if (canBeExported && rust.state === 'partial') return true;
  // A feature may also give a variant another field, or a function another form.
  return (canBeExported || isWrittenIn('rust', parent)) && rust.unlistedNames.has(word);
}

/** The words that could stand in the place of an unknown part. */
function candidatesFor(apis: readonly Api[], { name, parent }: UnknownPart): string[] {
  if (parent) return childrenOf(parent).map(child => child.name);
  const { language, option, text } = name;
  const isWholeName = !text.includes('.');
  return topLevelTargets(apis, name)
    .filter(({ element }) => !isWholeName || optionAppliesTo(language, option, element.kind))
    .map(({ path }) => path);
}

function describeUnknown({ word, parent }: UnknownPart): string {
  if (!parent) return `This crate has nothing named ${shown(word)}.`;
  const noun = isTypeDefinition(parent) ? 'member' : 'argument or field';
  return `${shown(parent.name)} has no ${noun} named ${shown(word)}.`;
}

function reportUnknown(
  context: ConfigCheckContext,
  part: UnknownPart,
  suggestions: readonly string[],
): void {
  const range = partRanges(part.name)[part.index];
  const message = describeUnknown(part) + spellingHint(suggestions);
  context.report(unknownConfigName, range ?? part.name, message, {
    fixes: range ? suggestions.map(suggestion => changeTo(range, suggestion)) : [],
  });
}

/** The first occurrence of each name, under the options that the project's version reads. */
function namesToCheck({ config, project }: ConfigCheckContext): ConfigName[] {
  const names = new Map<string, ConfigName>();
  for (const name of configNames(config)) {
    const id = `${name.language} ${name.option} ${name.text}`;
    if (!names.has(id) && hasOption(project, name.language, name.option)) names.set(id, name);
  }
  return [...names.values()];
}

export function checkNames(context: ConfigCheckContext, crate: CrateExports): void {
  const { apis, dependencies, rust } = crate;
  let unknownCount = 0;
  for (const name of namesToCheck(context)) {
    const resolved = resolvePath(apis, name, name.text);
    const lastTarget = resolved?.targets.at(-1);
    const index = resolved?.targets.length ?? 0;
    const word = name.text.split('.')[index];
    if (word === undefined) {
      if (resolved && lastTarget) checkTarget(context, name, lastTarget, resolved.api);
      continue;
    }

    const part = { name, word, index, parent: lastTarget?.element };
    if (mayBeUnread(apis, resolved) || mayBeInRust(rust, part)) continue;
    const inDependency = resolvePath(dependencies, name, name.text);
    if (inDependency && inDependency.targets.length > index) continue;
    unknownCount++;
    const candidates = unknownCount <= MAX_NAMES_WITH_SUGGESTIONS ? candidatesFor(apis, part) : [];
    const suggestions = nearest(word, candidates);
    // Without the Rust, only a near spelling tells a typo from what proc-macros export.
    const isSurelyWrong =
      part.parent !== undefined || rust.state === 'whole' || suggestions.length > 0;
    if (isSurelyWrong) reportUnknown(context, part, suggestions);
  }
}
