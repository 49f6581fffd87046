/** Definitions whose Kotlin comes out broken, though the generator does not complain. */
import {
  hasMethods,
  isCertain,
  isImplementedInRust,
  type Anchor,
  type LanguageView,
  type ObjectType,
  type RecordType,
} from '../../api';
import { upperCamelCase } from '../../base/casing';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { KOTLIN_MISSPELLS_COMPARED_TYPES } from '../../uniffi/binding-changes';
import { isAvailable } from '../../uniffi/versions';
import { ASYNC_CONSTRUCTOR_EXAMPLES, asyncConstructorCheck } from '../shared/async-constructor';
import { emptyEnumCheck } from '../shared/empty-enum';
import { missedRenameCheck } from '../shared/missed-renames';
import { renameFixes } from '../shared/rename-fixes';
import { missingMethodCheck } from '../shared/value-methods';
import { macroExportsCheck } from './macro-exports';
import { methodsLeftOut } from './value-members';

const kotlinUnsupported: Rule = {
  code: 'kotlin-unsupported',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Kotlin bindings have no working form for this definition.',
  explanation:
    'Before UniFFI 0.32 a plain constructor that is `[Async]` is left out of the class. An enum ' +
    'without variants does not compile, and nor does a thrown interface that has a named ' +
    'constructor, exports `Ord` or is `[WithForeign]`. ' +
    'On 0.30, `Eq` and `Ord` need a name in UpperCamelCase.\n\n' +
    'With proc-macros, a flat error and a record without fields lose their methods, and on 0.29 ' +
    "whatever throws another crate's error is left out. These do not compile: `Ord` on a flat " +
    'error, the lowest `i64` as a discriminant, an async call that throws a custom type, and an ' +
    "`impl` that renames a trait's method or repeats its default, or whose trait is another " +
    "crate's and not `with_foreign`. Nor do the methods and " +
    'traits of a record or an enum, if uniffi.toml renames a type that they use.',
  ...ASYNC_CONSTRUCTOR_EXAMPLES,
  exampleVersion: '0.31',
};

/** The class of a thrown object is written apart from the others, and lacks some of their parts. */
function obstacleToThrowing(
  type: ObjectType,
  view: LanguageView,
): { anchor: Anchor; description: string } | undefined {
  const { origin } = type;
  if (type.kind === 'foreign-trait')
    return { anchor: origin.modifier('foreign'), description: `is \`${origin.notation.foreign}\`` };
  if (type.traits.includes('Ord'))
    return { anchor: origin.exportedTrait('Ord'), description: 'exports `Ord`' };
  const named = type.members
    .filter(member => member.kind === 'constructor' && !member.isPrimary)
    .find(constructor => isCertain(constructor) && !view.isExcluded(constructor));
  return named && { anchor: named.origin.head(), description: 'has a named constructor' };
}

function checkThrownObject(type: ObjectType, { api, report }: ApiCheckContext): void {
  const obstacle = obstacleToThrowing(type, api.viewFor('kotlin'));
  if (!obstacle || !api.isThrown(type)) return;
  const message =
    `${shown(type.name)} is thrown, and the Kotlin for a thrown interface that ` +
    `${obstacle.description} does not compile.`;
  report(kotlinUnsupported, obstacle.anchor, message);
}

function checkComparedName(type: ObjectType | RecordType, context: ApiCheckContext): void {
  if (!isAvailable(KOTLIN_MISSPELLS_COMPARED_TYPES, context.version)) return;
  const comparison = type.traits.includes('Eq') ? 'Eq' : 'Ord';
  const className = upperCamelCase(type.name);
  if (!type.traits.includes(comparison) || className === type.name) return;
  const message =
    `This version of UniFFI writes the comparison with ${shown(type.name)}, but names the ` +
    `Kotlin class ${shown(className)}. ${fixedIn(KOTLIN_MISSPELLS_COMPARED_TYPES.until)}`;
  context.report(kotlinUnsupported, type.origin.exportedTrait(comparison), message, {
    fixes: () => renameFixes(context, type, { suggestions: [className] }),
  });
}

const classCheck: ApiCheck = {
  rules: [kotlinUnsupported],
  definition(definition, context) {
    if (context.api.viewFor('kotlin').isExcluded(definition)) return;
    if (definition.kind === 'object' || definition.kind === 'record')
      checkComparedName(definition, context);
    if (hasMethods(definition) && isImplementedInRust(definition))
      checkThrownObject(definition, context);
  },
};

export const kotlinUnsupportedChecks: readonly ApiCheck[] = [
  emptyEnumCheck({ rule: kotlinUnsupported, language: 'kotlin' }),
  asyncConstructorCheck({
    rule: kotlinUnsupported,
    language: 'kotlin',
    describe: subject => `The Kotlin class leaves out ${subject}`,
  }),
  classCheck,
  missingMethodCheck({
    rule: kotlinUnsupported,
    language: 'kotlin',
    whatIsLeftOut: (_method, type, api) => methodsLeftOut(api, type),
  }),
  missedRenameCheck({
    rule: kotlinUnsupported,
    language: 'kotlin',
    hasMembers: (api, type) => methodsLeftOut(api, type) === undefined,
  }),
  macroExportsCheck(kotlinUnsupported),
];
