/** Looks each name up in the tables of those that are taken. */
import { foldedName, lowerCamelCase } from '../../../language/naming';
import { TAKEN_IN_KOTLIN } from '../../../language/reserved-in-kotlin';
import { TAKEN_IN_RUST } from '../../../language/reserved-in-rust';
import { TAKEN_IN_PYTHON, TAKEN_IN_RUBY } from '../../../language/reserved-in-scripts';
import { TAKEN_IN_C, TAKEN_IN_CPP, TAKEN_IN_SWIFT } from '../../../language/reserved-in-swift';
import type { TakenNames } from '../../../language/reserved-names';
import type { Language } from '../../../language/targets';
import { isAvailable, shortVersion } from '../../../language/versions';
import { isExcluded } from '../../../project/uniffi-config';
import { hasAttribute, headOf, isCallable, nameOf } from '../../../syntax/queries';
import type { Item } from '../../../syntax/tree';
import type { Check, CheckContext, Rule } from '../../rule';
import { soundItems, typeText } from '../questions';
import { NAME_CLASH_RULES } from './clash-rules';
import { hasFeature, placesOf } from './places';
import { renameFixes } from './rename-fixes';
import { generatedName, hasRenames, plainerName, sourceName } from './spelling';

interface Side {
  readonly rule: Rule;
  /** Completes "In …". */
  readonly title: string;
  readonly language?: Language;
  readonly table: readonly TakenNames[];
  readonly spell: (context: CheckContext, item: Item) => string;
}

function inHeader(context: CheckContext, item: Item): string {
  const name = sourceName(context, 'swift', item) ?? '';
  return item.kind === 'argument' ? name : lowerCamelCase(name);
}

const bindings = (language: Language, title: string, table: Side['table']): Side => ({
  rule: NAME_CLASH_RULES[language],
  title,
  language,
  table,
  spell: (context, item) => generatedName(context, language, item),
});

const SIDES: readonly Side[] = [
  {
    rule: NAME_CLASH_RULES.rust,
    title: 'Rust',
    table: TAKEN_IN_RUST,
    spell: (_, item) => nameOf(item) ?? '',
  },
  bindings('kotlin', 'Kotlin', TAKEN_IN_KOTLIN),
  bindings('swift', 'Swift', TAKEN_IN_SWIFT),
  bindings('python', 'Python', TAKEN_IN_PYTHON),
  bindings('ruby', 'Ruby', TAKEN_IN_RUBY),
  {
    rule: NAME_CLASH_RULES.c,
    title: "the C header of Swift's bindings",
    language: 'swift',
    table: TAKEN_IN_C,
    spell: inHeader,
  },
  {
    rule: NAME_CLASH_RULES['c++'],
    title: "Swift's header, where C++ interoperability is on",
    language: 'swift',
    table: TAKEN_IN_CPP,
    spell: inHeader,
  },
];

let suspects: ReadonlySet<string> | undefined;

/** Nearly every name is in no table, however it is spelt. */
function isSuspect(name: string): boolean {
  suspects ??= new Set(
    SIDES.flatMap(side =>
      side.table.flatMap(entry =>
        entry.names.map(each => foldedName(each.replace(/Exception$/, 'Error'))),
      ),
    ),
  );
  return suspects.has(foldedName(name).replace(/exception$/, 'error'));
}

function hasSignature({ model }: CheckContext, item: Item, { takes, typed }: TakenNames): boolean {
  if (typed !== undefined && (typeText(model, item) !== typed || hasAttribute(item, 'Async')))
    return false;
  return (
    !takes ||
    (isCallable(item) && takes.includes(item.arguments.map(each => typeText(model, each)).join()))
  );
}

function entryFor(
  context: CheckContext,
  side: Side,
  item: Item,
  spelt: string,
): TakenNames | undefined {
  const { model, version } = context;
  return side.table.find(
    entry =>
      entry.names.includes(spelt) &&
      isAvailable(entry, version) &&
      placesOf(model, item).some(place => entry.places.includes(place)) &&
      hasSignature(context, item, entry) &&
      (!entry.needs || hasFeature(model, entry.needs)),
  );
}

/** `Arc`'s own `clone` returns the same type, so the scaffolding compiles and hands out the same object. */
function returnsItsOwnType({ model }: CheckContext, item: Item): boolean {
  return (
    item.kind === 'method' &&
    item.arguments.length === 0 &&
    typeText(model, item) === item.parent.name?.text
  );
}

function checkSide(context: CheckContext, side: Side, item: Item): void {
  const { language, rule } = side;
  const spelt = side.spell(context, item);
  const entry = entryFor(context, side, item, spelt);
  if (!entry || (language && isExcluded(context.project, language, item))) return;
  const mended =
    entry.until === undefined ? '' : ` UniFFI ${shortVersion(entry.until)} mends that.`;
  context.report(rule, headOf(item), `In ${side.title}, \`${spelt}\` ${entry.reason}.${mended}`, {
    severity: !language && returnsItsOwnType(context, item) ? 'warning' : undefined,
    fixes: () =>
      renameFixes(context, item, {
        language,
        suggestions: [...(entry.suggestions ?? []), plainerName(item)],
      }),
  });
}

/** The scaffolding's wrapper calls the function by its bare name, which the argument hides. */
function checkOwnName(context: CheckContext, item: Item): void {
  if (
    item.kind !== 'argument' ||
    item.parent.kind !== 'function' ||
    !item.name ||
    item.name.text !== item.parent.name?.text
  )
    return;
  context.report(
    NAME_CLASH_RULES.rust,
    item.name,
    'In the scaffolding this argument hides the function of the same name, so it does not compile.',
    { fixes: () => renameFixes(context, item, { suggestions: ['value', plainerName(item)] }) },
  );
}

export const clashCheck: Check = {
  rules: Object.values(NAME_CLASH_RULES),
  definition(definition, context) {
    const renamable = hasRenames(context.project);
    for (const item of soundItems(definition)) {
      const name = nameOf(item);
      if (name === undefined) continue;
      checkOwnName(context, item);
      const declaredIsSuspect = isSuspect(name);
      if (!declaredIsSuspect && !renamable) continue;
      for (const side of SIDES) {
        const source =
          side.language && renamable ? sourceName(context, side.language, item)! : name;
        if (
          (source === name ? declaredIsSuspect : isSuspect(source)) &&
          context.isActive(side.rule)
        )
          checkSide(context, side, item);
      }
    }
  },
};
