/** The names under `rename`, `exclude`, `custom_types` and `mutable_records`. */
import { nearest } from '../../base/spelling';
import { shown } from '../../udl/checks/fixes';
import {
  appliesTo,
  childrenOf,
  configNames,
  configPath,
  hasOption,
  partRanges,
  resolveInCrate,
  topLevelItems,
  type ConfigName,
  type NamingOption,
} from '../../udl/config-names';
import { definitionOf, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { TARGET_TITLES } from '../../uniffi/targets';
import { respell, type Findings } from './findings';
import { unknownConfigName } from './rules';
import type { RustWords } from './rust-words';

const TAKES: Readonly<Record<NamingOption, string>> = {
  rename: 'types and functions, and what is inside them',
  exclude: 'dictionaries, enums, interfaces, functions, methods and constructors',
  custom_types: '`[Custom]` typedefs',
  mutable_records: 'dictionaries',
};

/** Each suggestion compares a name with all that the interface declares, so later ones get none. */
const MAX_SUGGESTIONS = 100;

function candidates(
  { project }: Findings,
  units: readonly Unit[],
  { language, option, text }: ConfigName,
  owner: Item | undefined,
): string[] {
  const isLastPart = !owner && !text.includes('.');
  const items = owner ? childrenOf(owner) : units.flatMap(unit => topLevelItems(unit.model));
  const usable = items.filter(
    item => nameOf(item) !== undefined && (!isLastPart || appliesTo(language, option, item)),
  );
  return usable.map(item => (owner ? nameOf(item)! : configPath(project, language, option, item)));
}

function reportUnknown(
  findings: Findings,
  units: readonly Unit[],
  rust: RustWords,
  name: ConfigName,
  known: readonly Item[],
  { suggests }: { suggests: boolean },
): void {
  const owner = known.at(-1);
  const word = name.text.split('.')[known.length]!;
  const near = suggests ? nearest(word, candidates(findings, units, name, owner)) : [];
  // Without the crate's Rust, only a near spelling tells a slip from a type that proc-macros export.
  if (!owner && near.length === 0 && !rust.isComplete) return;
  const range = partRanges(name)[known.length];
  const lack = owner
    ? `${shown(nameOf(owner)!)} has no ${isDefinition(owner) ? 'member' : 'argument or field'}`
    : 'This crate has nothing';
  const message = `${lack} named ${shown(word)}.${near.length > 0 ? ` Did you mean \`${near[0]}\`?` : ''}`;
  findings.report(unknownConfigName, range ?? name, message, {
    fixes: range ? near.map(each => respell(range, each)) : [],
  });
}

function checkItem(findings: Findings, name: ConfigName, item: Item): void {
  const { language, option, text } = name;
  if (!appliesTo(language, option, item))
    return findings.report(
      unknownConfigName,
      name,
      `\`${option}\` has no effect on ${shown(text)}: it takes ${TAKES[option]}.`,
    );
  const path = configPath(findings.project, language, option, item);
  if (path === text) return;
  const message = `The ${TARGET_TITLES[language]} generator applies \`rename\` first, so it looks this up as ${shown(path)}.`;
  findings.report(unknownConfigName, name, message, {
    fixes: /^[\w.]+$/.test(path) ? [respell(name, path)] : [],
  });
}

/** Proc-macros can export types and functions, and add methods to any type, but not arguments to what the UDL declares. */
function mayBeInRust(rust: RustWords, word: string, owner: Item | undefined): boolean {
  if (owner?.kind === 'typedef') return true;
  return (!owner || isDefinition(owner)) && rust.mentions(word);
}

export function checkNames(findings: Findings, units: readonly Unit[], rust: RustWords): void {
  const hidesNames = units.some(unit => unit.model.hidesNames);
  const seen = new Set<string>();
  let unknown = 0;
  for (const name of configNames(findings.config)) {
    const id = `${name.language} ${name.option} ${name.text}`;
    if (seen.has(id) || !hasOption(findings.project, name.language, name.option)) continue;
    seen.add(id);
    const items = resolveInCrate(units, name)?.items ?? [];
    const owner = items.at(-1);
    const word = name.text.split('.')[items.length];
    if (word === undefined) checkItem(findings, name, owner!);
    else if ((owner ? definitionOf(owner).broken : hidesNames) || mayBeInRust(rust, word, owner))
      continue;
    else
      reportUnknown(findings, units, rust, name, items, { suggests: unknown++ < MAX_SUGGESTIONS });
  }
}
