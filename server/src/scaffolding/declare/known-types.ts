/** The types that an interface declares already, found by their Rust. */
import { isThrowable } from '../../udl/checks/throws';
import { categoryOf, statedKindOf } from '../../udl/model/categories';
import type { Shape } from '../../rust/index/shapes';
import type { Definition } from '../../udl/syntax/tree';
import type { DeclareContext, KnownType } from './context';
import type { TypeKind } from './drafts';
import { isSameType, ownNameOf } from './scope';

export function kindOfDefinition(definition: Definition): TypeKind | undefined {
  const kind = statedKindOf(definition);
  if (kind === 'namespace' || kind === 'outside') return undefined;
  return kind === 'error' ? 'enum' : kind;
}

export function declaredType(name: string, context: DeclareContext): KnownType | undefined {
  const { model, version } = context;
  const definition = model.type(name);
  if (!definition) return undefined;
  return {
    name,
    kind: kindOfDefinition(definition),
    isThrowable: isThrowable(model, definition, version),
    isFlatError: definition.kind === 'enum' && categoryOf(definition) === 'error',
  };
}

/** Where the scaffolding's module does not show what a name means, it is taken at its word. */
export function mayMean(name: string, shape: Shape, { scope }: DeclareContext): boolean {
  const inScope = scope.shapeOf(name);
  return inScope.kind === 'unknown' || shape.kind === 'unknown' || isSameType(inScope, shape);
}

/** The UDL may know a type under another name, through an alias or an import. */
export function declaredNameOf(shape: Shape, context: DeclareContext): string | undefined {
  const { model, scope } = context;
  if (shape.kind === 'named') return model.type(shape.name) && shape.name;
  const ownName = ownNameOf(shape);
  if (ownName === undefined) return undefined;
  // Its name may be that of another type here, which only reading its crate can tell.
  if (shape.kind === 'external' && scope.shapeOf(ownName).kind === 'item') scope.want(shape.extern);
  if (model.type(ownName) && mayMean(ownName, shape, context)) return ownName;
  return scope.names.find(name => model.type(name) && isSameType(scope.shapeOf(name), shape));
}
