/** Decides which error a Rust `Result` throws. The scaffolding passes its own through `Into`. */
import type { ResolvedFunction } from '../../rust/index/methods';
import { hasKind, type InModule } from '../../rust/index/modules';
import { isStandard, type ExternalShape, type Shape } from '../../rust/index/shapes';
import { attributeNamed } from '../../rust/source/attributes';
import { hasName, isUsedAsError } from '../definitions';
import type { DeclareContext } from './context';
import { declaredNameOf, declaredType } from './known-types';
import { isSameType } from './scope';

/** The types that an error has a `From` for, written out or by thiserror's `#[from]`. */
function sourcesOf(error: InModule, { scope }: DeclareContext): Shape[] {
  const { impls, shapes } = scope.index;
  const written = impls.ofTrait(error, 'From').flatMap(impl => {
    const { trait } = impl.item;
    const sources = trait?.kind === 'path' ? trait.arguments : [];
    return sources.map(type => shapes.within(impl, type));
  });
  if (!hasKind(error, 'enum')) return written;
  const derived = error.item.variants
    .flatMap(variant => variant.fields)
    .filter(field => attributeNamed(field, 'from'))
    .map(field => shapes.within(error, field.type));
  return [...written, ...derived];
}

/** Nearly every crate has an `Error`, so between unread crates the name alone will not do. */
function isSameError(first: Shape, second: Shape): boolean {
  if (first.kind !== 'external' || second.kind !== 'external') {
    return first.kind === second.kind && isSameType(first, second);
  }
  // A crate may have its error under several paths, whereas `io::Error` is not `fmt::Error`.
  const keyOf = ({ segments, extern }: ExternalShape): string =>
    (extern ? [segments[0], segments.at(-1)] : segments).join('::');
  return keyOf(first) === keyOf(second);
}

export function convertsInto(error: InModule, source: Shape, context: DeclareContext): boolean {
  return sourcesOf(error, context).some(known => isSameError(known, source));
}

/** By convention, the error of `anyhow::Result<T>` or `io::Result<T>` is the `Error` beside it. */
function errorBesideAlias(
  { item, module }: ResolvedFunction,
  context: DeclareContext,
): Shape | undefined {
  if (item.result?.kind !== 'path' || item.result.arguments.length > 1) return undefined;
  const alias = context.scope.externalPathOf(module, item.result.segments);
  if (alias?.kind !== 'external') return undefined;
  return { ...alias, segments: [...alias.segments.slice(0, -1), 'Error'] };
}

/** Of the UDL's errors that this one converts into, the one that is thrown most. */
function conversionTargetOf(source: Shape, context: DeclareContext): string | undefined {
  const { model, scope } = context;
  const targets = model.types.filter(hasName).filter(definition => {
    if (!isUsedAsError(model, definition)) return false;
    const shape = scope.shapeOf(definition.name.text);
    return shape.kind === 'item' && convertsInto(shape, source, context);
  });
  const [mostThrown] = targets.sort(
    (first, second) => model.throwersOf(second).length - model.throwersOf(first).length,
  );
  return mostThrown?.name.text;
}

/** A UDL error that takes the Rust error as it is or by conversion, or else that error itself. */
export function errorToThrow(
  written: Shape,
  owner: ResolvedFunction,
  context: DeclareContext,
): Shape {
  if (isStandard(written, 'Arc')) return written;
  const error =
    written.kind === 'unknown' ? (errorBesideAlias(owner, context) ?? written) : written;
  const ownName = error === written ? declaredNameOf(error, context) : undefined;
  if (ownName !== undefined && declaredType(ownName, context)?.isThrowable) return error;
  const source = error.kind === 'named' ? context.scope.shapeOf(error.name) : error;
  const name = conversionTargetOf(source, context);
  return name === undefined ? written : { kind: 'named', name };
}
