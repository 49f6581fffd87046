/** The Rust members that a definition of the UDL could have, and lacks. */
import { getOrCreate } from '../../base/collections';
import { hasKind } from '../../rust/index/modules';
import { categoryOf } from '../../udl/model/categories';
import { nameOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { isUsedAsError } from '../definitions';
import type { DeclareContext } from './context';
import { asFreeFunction, type FreeFunction } from './functions';
import { kindOfDefinition } from './known-types';
import { candidatesOf, functionCandidate, type Candidate } from './members';
import type { Scope } from './scope';

const functionsByScope = new WeakMap<Scope, readonly FreeFunction[]>();

/** Those in scope first. Of the others, only the public ones. */
function freeFunctionsOf(scope: Scope): FreeFunction[] {
  const functions = scope.index.crate.modules
    .flatMap(module => [...module.items.values()].flat())
    .filter(found => hasKind(found, 'function'))
    .filter(({ item, module }) => item.visibility !== 'private' || scope.module.isWithin(module))
    .flatMap(found => asFreeFunction(found, scope) ?? []);
  const inScope = functions.filter(({ importPath }) => importPath === undefined);
  const others = functions.filter(
    ({ importPath, item }) => importPath !== undefined && item.visibility === 'public',
  );
  return [...inScope, ...others];
}

function functionsOfCrate(context: DeclareContext): Candidate[] {
  const { scope, model } = context;
  return getOrCreate(functionsByScope, scope, () => freeFunctionsOf(scope))
    .filter(({ item }) => model.functionsNamed(item.name).length === 0)
    .map(found => functionCandidate(found, context));
}

function membersOfType(definition: Definition, context: DeclareContext): Candidate[] {
  const type = definition.name && context.scope.shapeOf(definition.name.text);
  const kind = kindOfDefinition(definition);
  if (type?.kind !== 'item' || !kind || definition.kind === 'typedef') return [];
  const isFlat = definition.kind === 'enum';
  const isError = isUsedAsError(context.model, definition);
  const declared = new Set(definition.members.map(nameOf));
  const candidates = candidatesOf({ type, kind, isFlat, isError }, context, {
    includeHelpers: true,
  });
  // Only an error may hide the fields of a variant.
  const hidesFields = (candidate: Candidate): boolean =>
    isFlat &&
    !isError &&
    hasKind(type, 'enum') &&
    type.item.variants.some(variant => variant === candidate.item && variant.fields.length > 0);
  return candidates.filter(
    candidate => !declared.has(candidate.item.name) && !hidesFields(candidate),
  );
}

export function undeclaredMembersOf(definition: Definition, context: DeclareContext): Candidate[] {
  return categoryOf(definition) === 'namespace'
    ? functionsOfCrate(context)
    : membersOfType(definition, context);
}
