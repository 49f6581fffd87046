/** Pairs the types and the functions of two APIs, and compares each pair as its kind needs. */
import {
  childrenOf,
  hasMethods,
  hasVariants,
  isImplementedInForeignCode,
  isImplementedInRust,
  isTypeDefinition,
  type Api,
  type CustomType,
  type FreeFunction,
  type ObjectType,
  type TypeDefinition,
} from '../api';
import { compareCallables } from './callables';
import type { Comparison } from './comparison';
import { compareFields } from './fields';
import {
  compareKinds,
  compareWithOutsideType,
  haveComparableMembers,
  kindInBindings,
} from './kinds';
import { compareSpellings } from './names';
import { pairByName, type Pair } from './pairing';
import { removedSubjectOf, subjectOf, type Role, type Subject } from './subject';
import { compareTraits } from './traits';
import { TypeChange } from './type-change';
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
}

function compareContents(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<TypeDefinition>,
): void {
  if ('traits' in old && 'traits' in fresh) compareTraits(comparison, subject, { old, fresh });

  if (old.kind === 'custom' && fresh.kind === 'custom')
    compareCustomTypes(comparison, subject, { old, fresh });
  else if (old.kind === 'record' && fresh.kind === 'record')
    compareFields(comparison, subject, { old, fresh });
  else if (hasVariants(old) && hasVariants(fresh))
    compareVariants(comparison, subject, { old, fresh });
  else if (hasMethods(old) && hasMethods(fresh))
    compareObjectMembers(comparison, subject, { old, fresh });
}

function compareKeptType(comparison: Comparison, types: Pair<TypeDefinition>): void {
  const { old, fresh } = types;
  const subject = subjectOf(fresh);
  compareSpellings(comparison, subject, types);
  if (old.kind === 'outside' || fresh.kind === 'outside') {
    compareWithOutsideType(comparison, subject, types);
    return;
  }
  const kinds = {
    old: kindInBindings(comparison.old.api, old),
    fresh: kindInBindings(comparison.fresh.api, fresh),
  };
  compareKinds(comparison, subject, kinds);
  if (haveComparableMembers(kinds)) compareContents(comparison, subject, types);
}

/** An outside type outlives its declaration, unless it was this crate's and the Rust lacks it. */
function mayStillExist({ procMacroExports }: Comparison, type: TypeDefinition): boolean {
  if (type.kind !== 'outside') return false;
  if (type.crate || !procMacroExports) return true;
  return procMacroExports.keys.has(type.key);
}

const titleOf = ({ kind, origin }: TypeDefinition): string => kindTitle(kind, origin.notation);

function shapeOf(type: TypeDefinition): string {
  const memberNames = childrenOf(type).map(({ name }) => name);
  return [type.kind, ...memberNames].join();
}

export function compareTypeDefinitions(comparison: Comparison): void {
  const pairing = pairByName({
    old: comparison.old.api.definitions.filter(isTypeDefinition),
    fresh: comparison.fresh.api.definitions.filter(isTypeDefinition),
  });

  const hint = renameHint(pairing, shapeOf);
  for (const type of pairing.removed) {
    const subject = removedSubjectOf(type);
    if (mayStillExist(comparison, type)) {
      const description = 'The UDL no longer names this type, defined elsewhere.';
      comparison.report('reference-removed', subject, description);
    } else {
      comparison.reportRemoval('removed', subject, `The ${titleOf(type)} was removed${hint}.`);
    }
  }

  for (const types of pairing.kept) compareKeptType(comparison, types);

  for (const type of pairing.added)
    comparison.report('added', subjectOf(type), `The ${titleOf(type)} was added.`);
}

const functionsOf = (api: Api): FreeFunction[] =>
  api.definitions.filter(definition => definition.kind === 'function');

export function compareFunctions(comparison: Comparison): void {
  const { old, fresh } = comparison;
  compareCallables(comparison, { old: functionsOf(old.api), fresh: functionsOf(fresh.api) });
}
