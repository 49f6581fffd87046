/** Pairs the types and the functions of two APIs, and compares each pair as its kind needs. */
import {
  childrenOf,
  hasMethods,
  hasVariants,
  isImplementedInForeignCode,
  isImplementedInRust,
  isUsedAsError,
  type Api,
  type CustomType,
  type EnumType,
  type FreeFunction,
  type ObjectType,
  type RecordType,
  type TypeDefinition,
} from '../api';
import { RUBY_VALUE_METHODS_SINCE, VALUE_METHODS_SINCE } from '../uniffi/macro-bindings';
import { LANGUAGES, type Language } from '../uniffi/targets';
import { compareCallables } from './callables';
import type { Comparison } from './comparison';
import { compareFields } from './fields';
import {
  compareKinds,
  compareWithOutsideType,
  haveComparableMembers,
  kindsInBindings,
} from './kinds';
import { compareSpellings } from './names';
import { pairByName, type Pair, type Pairing } from './pairing';
import { keptSubjectOf, removedSubjectOf, subjectOf, type Role, type Subject } from './subject';
import { compareTraitImpls, compareTraits } from './traits';
import { TypeChange } from './type-change';
import { typeListOf, type TypeList } from './type-list';
import { compareConditions } from './unknowns';
import { compareVariants } from './variants';
import { kindTitle, renameHint } from './wording';

/** Where uniffi.toml converts a custom type, code never sees the type behind it. */
function compareCustomTypes(
  comparison: Comparison,
  subject: Subject,
  types: Pair<CustomType>,
): void {
  const change = new TypeChange(comparison, types);
  if (!change.exists) return;
  const description = `The type behind it changed ${change.description}.`;
  comparison.report('field-type-changed', subject, description, {
    affects: language => {
      const isConverted = comparison.old.api.viewFor(language).isConverted(types.old);
      return !isConverted && !change.canSendAndReceive(language);
    },
    doubt: change.doubt,
  });
}

/** Only Rust calls a callback interface. */
function rolesOf(type: ObjectType): Role[] {
  const roles: Role[] = [];
  if (isImplementedInRust(type)) roles.push('callers');
  if (isImplementedInForeignCode(type)) roles.push('implementers');
  return roles;
}

function compareObjectMembers(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<ObjectType>,
): void {
  // Existing code was written for the old kind.
  const parent = { ...subject, roles: rolesOf(old) };
  for (const kind of ['constructor', 'method']) {
    const lists = {
      old: old.members.filter(member => member.kind === kind),
      fresh: fresh.members.filter(member => member.kind === kind),
    };
    compareCallables(comparison, lists, parent);
  }
  compareTraitImpls(comparison, subject, { old, fresh });
}

type ValueType = RecordType | EnumType;

function showsMethods(api: Api, language: Language, type: ValueType): boolean {
  if (api.version < VALUE_METHODS_SINCE) return false;
  const isError = hasVariants(type) && isUsedAsError(api, type);
  const isFlat = hasVariants(type) && type.isFlat;
  if (language === 'ruby') return api.version >= RUBY_VALUE_METHODS_SINCE && !isError && !isFlat;
  if (language === 'kotlin' && type.kind === 'record') return type.fields.length > 0;
  return language === 'swift' || !(isError && isFlat);
}

function compareValueMethods(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<ValueType>,
): void {
  const languages = LANGUAGES.filter(language => showsMethods(comparison.old.api, language, old));
  const lists = { old: old.methods ?? [], fresh: fresh.methods ?? [] };
  compareCallables(comparison, lists, { ...subject, languages });
}

function compareContents(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<TypeDefinition>,
): void {
  if ('traits' in old && 'traits' in fresh) compareTraits(comparison, subject, { old, fresh });

  if (old.kind === 'custom' && fresh.kind === 'custom') {
    compareCustomTypes(comparison, subject, { old, fresh });
  } else if (old.kind === 'record' && fresh.kind === 'record') {
    compareFields(comparison, subject, { old, fresh });
    compareValueMethods(comparison, subject, { old, fresh });
  } else if (hasVariants(old) && hasVariants(fresh)) {
    compareVariants(comparison, subject, { old, fresh });
    compareValueMethods(comparison, subject, { old, fresh });
  } else if (hasMethods(old) && hasMethods(fresh)) {
    compareObjectMembers(comparison, subject, { old, fresh });
  }
}

function compareKeptType(comparison: Comparison, types: Pair<TypeDefinition>): void {
  const { old, fresh } = types;
  const subject = keptSubjectOf(types);
  compareSpellings(comparison, subject, types);
  if (old.kind === 'outside' || fresh.kind === 'outside') {
    compareWithOutsideType(comparison, subject, types);
    return;
  }
  compareConditions(comparison, subject, types);
  const kinds = kindsInBindings(comparison, types);
  compareKinds(comparison, subject, kinds);
  if (haveComparableMembers(kinds)) compareContents(comparison, subject, types);
}

const titleOf = ({ kind, origin }: TypeDefinition): string => kindTitle(kind, origin.notation);

function shapeOf(type: TypeDefinition): string {
  const memberNames = childrenOf(type).map(({ name }) => name);
  return [type.kind, ...memberNames].join();
}

/** An outside type outlives its declaration, unless it was this crate's and the Rust lacks it. */
function mayStillExist({ fresh }: Comparison, type: TypeDefinition): boolean {
  return type.kind === 'outside' && (type.crate !== undefined || !fresh.unseen);
}

/** Only the types that a side declares can be added or removed. */
function pairTypes({ old, fresh }: Pair<TypeList>): Pairing<TypeDefinition> {
  const { kept, removed, added } = pairByName({ old: old.definitions, fresh: fresh.definitions });
  const isStillUsed = (type: TypeDefinition, { missingNames }: TypeList): boolean =>
    type.kind === 'outside' && missingNames.has(type.name);
  return {
    kept,
    removed: removed.filter(type => !old.implied.has(type) && !isStillUsed(type, fresh)),
    added: added.filter(type => !fresh.implied.has(type) && !isStillUsed(type, old)),
  };
}

export function compareTypeDefinitions(comparison: Comparison): void {
  const lists = { old: typeListOf(comparison.old.api), fresh: typeListOf(comparison.fresh.api) };
  const pairing = pairTypes(lists);

  const hint = renameHint(pairing, shapeOf);
  for (const type of pairing.removed) {
    const subject = removedSubjectOf(type);
    const description = `The ${titleOf(type)} was removed${hint}.`;
    if (mayStillExist(comparison, type)) {
      const onlyTypedef = 'The UDL no longer names this type, defined elsewhere.';
      comparison.report('reference-removed', subject, onlyTypedef);
    } else if (lists.fresh.missingNames.has(type.name)) {
      const doubt = 'exports still name it, and it may be defined where this tool cannot see';
      comparison.report('removed', subject, description, { doubt });
    } else {
      comparison.reportRemoval('removed', subject, description);
    }
  }

  for (const types of pairing.kept) compareKeptType(comparison, types);

  for (const type of pairing.added) {
    const subject = subjectOf(type);
    const description = `The ${titleOf(type)} was added.`;
    if (lists.old.missingNames.has(type.name)) {
      const doubt = 'the old exports named it too, and its definition there was not found';
      comparison.report('added', subject, description, { doubt });
    } else {
      comparison.reportAddition('added', subject, description);
    }
  }
}

const functionsOf = (api: Api): FreeFunction[] =>
  api.definitions.filter(definition => definition.kind === 'function');

export function compareFunctions(comparison: Comparison): void {
  const { old, fresh } = comparison;
  compareCallables(comparison, { old: functionsOf(old.api), fresh: functionsOf(fresh.api) });
}
