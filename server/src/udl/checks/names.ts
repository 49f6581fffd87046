/** Names that are taken twice, or that UniFFI keeps for itself. */
import { upperCamelCase } from '../../base/casing';
import type { Rule } from '../../diagnostics/rule';
import { KEYWORD_TYPES } from '../../uniffi/builtin-types';
import { release, shortVersion } from '../../uniffi/versions';
import { WEBIDL_MODIFIERS, WEBIDL_TYPES } from '../foreign-words';
import type { Model } from '../model/model';
import { categoryOf, CATEGORY_TITLES, partsOf, typeOf } from '../model/types';
import { addAttribute, withDocs } from '../syntax/edits';
import { attributeOf, headOf, itemsOf, nameOf } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Definition, Item, Member, Name } from '../syntax/tree';
import type { Check, CheckContext, Details, FixDraft } from './check';
import { changeTo, removal, shown } from './fixes';
import { areIdentical, shareableKey } from './sameness';
import { inNamespace, udlRule, withNamespace } from './udl-rule';

const duplicateName = udlRule(
  'duplicate-name',
  'Two types, functions, methods or constructors have one name.',
  inNamespace('void sell(u32 count);\nvoid sell(string name);'),
  inNamespace('void sell_some(u32 count);\nvoid sell_named(string name);'),
  {
    explanation:
      'UDL has no overloading. Types and functions share one set of names. An interface has one plain constructor; each further one needs `[Name=…]`.',
  },
);

const reservedName = udlRule(
  'reserved-name',
  'A name is one that UniFFI keeps for itself.',
  withNamespace('interface Till {\n  void new();\n};'),
  withNamespace('interface Till {\n  void renew();\n};'),
  {
    explanation:
      "A method cannot be called `new`, nor a variant with fields by one of WebIDL's keywords. On UniFFI 0.28, a function or type cannot have the name of a built-in type that the interface uses, such as `duration`.",
  },
);

const traitConstructor = udlRule(
  'trait-constructor',
  'A `[Trait]` interface has a constructor.',
  withNamespace('[Trait]\ninterface Till {\n  constructor();\n};'),
  inNamespace('Till make_till();', '[Trait]\ninterface Till {};'),
  { explanation: 'A trait has many implementations, so a function in the namespace makes one.' },
);

const repeatedDeclaration: Rule = {
  code: 'repeated-declaration',
  group: 'lint',
  level: 'warning',
  summary: 'A function, dictionary, enum or typedef is declared again, with nothing new.',
  explanation: 'UniFFI accepts the repeat only while the two stay exactly alike.',
  wrong: inNamespace('void open();\nvoid open();'),
  right: inNamespace('void open();'),
};

const firstDeclared = (first: Item): Details['related'] => [
  { at: headOf(first), message: 'First declared here' },
];

function reportRepeat(item: Item, first: Item, { report }: CheckContext): void {
  report(repeatedDeclaration, headOf(item), `${shown(item.name!.text)} is already declared.`, {
    related: firstDeclared(first),
    fixes: () =>
      item.kind === 'typedef' || first.kind !== 'typedef'
        ? [removal('the repeat', withDocs(item))]
        : [],
  });
}

function checkTypeName(definition: Definition, name: string, context: CheckContext): void {
  const { model, report } = context;
  const all = model.typesNamed(name);
  const first = all[0]!;
  if (first === definition) return;
  const key = shareableKey(definition, context);
  const body =
    definition.kind === 'typedef' ? definition : all.find(each => each.kind !== 'typedef')!;
  if (
    key !== undefined &&
    key === shareableKey(first, context) &&
    (body === definition || areIdentical(model, body, definition))
  )
    return reportRepeat(definition, first, context);
  report(
    duplicateName,
    definition.name!,
    `${shown(name)} is already the name of a${/^[aeiou]/.test(CATEGORY_TITLES[categoryOf(first)]) ? 'n' : ''} ${CATEGORY_TITLES[categoryOf(first)]}.`,
    { related: firstDeclared(first) },
  );
}

/** The spellings whose use makes UniFFI 0.28 take a name. It has `u32` and `i32` crossed. */
const BUILTIN_NAMES_ON_28: ReadonlyMap<string, readonly string[]> = new Map([
  ...['u8', 'i8', 'u16', 'i16', 'u64', 'i64', 'bytes', 'timestamp', 'duration'].map(
    (name): [string, string[]] => [name, [name]],
  ),
  ['u32', ['i32']],
  ['i32', ['u32']],
  ['f32', ['f32', 'float']],
  ['f64', ['f64', 'double']],
  ['bool', ['boolean']],
]);
const BUILTIN_NAMES_FREE_SINCE = release(29);
/** `Traits=` adds methods that return these. */
const TRAIT_RESULTS: ReadonlyMap<string, string> = new Map([
  ['bool', 'Eq'],
  ['u64', 'Hash'],
]);

function takesBuiltinName(name: string, { model, version }: CheckContext): boolean {
  if (version >= BUILTIN_NAMES_FREE_SINCE) return false;
  if (
    name === 'string' ||
    BUILTIN_NAMES_ON_28.get(name)?.some(spelling => model.usersOf(spelling).length > 0)
  )
    return true;
  const trait = TRAIT_RESULTS.get(name);
  return (
    trait !== undefined &&
    model.types.some(type =>
      attributeOf(type, 'Traits')?.values.some(value => value.text === trait),
    )
  );
}

/** UniFFI learns of an outside type only where a value of it is passed. */
function isKnownToGenerator(model: Model, definition: Definition): boolean {
  if (categoryOf(definition) !== 'outside') return true;
  const mentions = (item: Item): boolean => {
    const type = typeOf(model, item);
    return (
      type !== undefined &&
      partsOf(type).some(part => part.kind === 'named' && part.definition === definition)
    );
  };
  return model.usersOf(definition.name!.text).some(user => itemsOf(user).some(mentions));
}

function checkBuiltinName(item: Item, name: string, context: CheckContext): void {
  if (
    !takesBuiltinName(name, context) ||
    (item.kind === 'typedef' && !isKnownToGenerator(context.model, item))
  )
    return;
  context.report(
    reservedName,
    item.name!,
    `Before UniFFI ${shortVersion(BUILTIN_NAMES_FREE_SINCE)}, \`${name}\` clashes with a built-in type that this interface uses. Rename it.`,
  );
}

function checkFunctionName(member: Member, name: string, context: CheckContext): void {
  const { model, report } = context;
  const first = model
    .alike(name)
    .find((each): each is Member => each.kind === 'function' && each.name!.text === name)!;
  const type = model.type(name);
  if (first !== member && !first.garbled) {
    if (areIdentical(model, first, member)) reportRepeat(member, first, context);
    else
      report(
        duplicateName,
        member.name!,
        `There is already a function ${shown(name)}, and UDL has no overloading.`,
        { related: firstDeclared(first) },
      );
  } else if (type && isKnownToGenerator(model, type)) {
    report(
      duplicateName,
      member.name!,
      `${shown(name)} is also the name of a type. Functions and types share their names.`,
      { related: [{ at: type.name!, message: 'The type' }] },
    );
  } else {
    checkBuiltinName(member, name, context);
  }
}

/** UniFFI's parser reads a variant's name as a result type, so its own words for types and modifiers will not do. */
function isKeywordVariant(name: Name): boolean {
  const word = textOf(name);
  return (
    word !== 'Error' &&
    (WEBIDL_TYPES.has(word) ||
      WEBIDL_MODIFIERS.has(word) ||
      KEYWORD_TYPES.has(word) ||
      word === 'undefined' ||
      /[ (]/.test(word))
  );
}

const FOREIGN_TRAIT_CONSTRUCTORS_UNTIL = release(29);

function checkMembers(definition: Definition, { version, report }: CheckContext): void {
  const category = categoryOf(definition);
  const seen = new Map<string, Member>();
  for (const member of definition.members) {
    const name = nameOf(member);
    if (member.garbled || name === undefined) continue;
    if (member.kind === 'variant') {
      const fixes = (): FixDraft[] => [
        changeTo(member.name!, upperCamelCase(name) + (/^[a-z]/.test(name) ? '' : 'Value')),
      ];
      if (isKeywordVariant(member.name!))
        report(
          reservedName,
          member.name!,
          `UniFFI's parser takes ${shown(name)} as a keyword, so it cannot name a variant.`,
          { fixes },
        );
      continue;
    }
    const first = seen.get(name);
    if (member.kind === 'method' && name === 'new') {
      report(
        reservedName,
        member.name!,
        'A method cannot be called `new`, which is the name of the plain constructor.',
      );
    } else if (
      member.kind === 'constructor' &&
      (category === 'trait' ||
        (category === 'foreign-trait' && version >= FOREIGN_TRAIT_CONSTRUCTORS_UNTIL))
    ) {
      report(
        traitConstructor,
        headOf(member),
        'A trait has no constructors. Return it from a function in the namespace.',
      );
    } else if (first && category !== 'callback') {
      const plain =
        member.kind === 'constructor' &&
        !member.attributes?.items.some(each => each.name.text === 'Name');
      const message = plain
        ? 'An interface has one plain constructor. Give this one a name with `[Name=…]`.'
        : `This interface already has a member ${shown(name)}, and UDL has no overloading.`;
      const suggestion = `with_${member.arguments[0]?.name?.text ?? 'defaults'}`;
      const naming = {
        title: `Add \`[Name=${suggestion}]\``,
        edits: [addAttribute(member, `Name=${suggestion}`)],
      };
      report(duplicateName, headOf(member), message, {
        related: firstDeclared(first),
        fixes: () => (plain ? [naming] : []),
      });
    } else {
      seen.set(name, member);
    }
  }
}

export const nameCheck: Check = {
  rules: [duplicateName, reservedName, traitConstructor, repeatedDeclaration],
  definition(definition, context) {
    if (definition.kind === 'namespace') {
      for (const member of definition.members)
        if (member.kind === 'function' && member.name && !member.garbled)
          checkFunctionName(member, member.name.text, context);
    } else if (definition.name) {
      checkTypeName(definition, definition.name.text, context);
      checkBuiltinName(definition, definition.name.text, context);
    }
    if (definition.kind === 'interface' || definition.kind === 'callback')
      checkMembers(definition, context);
  },
};
