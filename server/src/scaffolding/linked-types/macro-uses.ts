/** The places where the checked crate's proc-macro exports certainly need a type's conversions. */
import type { ExportedBase, ExportedCallable, ExportedItem } from '../../rust/exports/items';
import type { ExportedImpl, ExportedType } from '../../rust/exports/items';
import { typeUsesOf, type TypeUse } from '../../rust/exports/type-uses';
import type { Module } from '../../rust/index/modules';
import { lastNameOf, type RustType } from '../../rust/source/items';
import { IMPLEMENTED_TRAITS_EXPORTED_SINCE } from '../../uniffi/linking-changes';
import type { Version } from '../../uniffi/versions';
import type { CrateCheckContext } from '../crate-check';
import { isConditionalModule } from './crate-scope';
import type { NamedRustType } from './hidden-exports';
import { typeExportsOf, type TypeExport } from './type-exports';

export interface MacroUse extends TypeUse, NamedRustType {
  readonly written: RustType;
  readonly module: Module;
}

/** Another attribute macro may rewrite a signature before UniFFI's macro sees it. */
export const isCertainlyExported = ({ doubt, declaration }: ExportedBase): boolean =>
  doubt === undefined && !declaration.isConditional && !declaration.isOpaque;

/** What a custom type is passed as concerns only the crate that defines it. */
function usesAs(role: TypeUse['role'], type: ExportedType | undefined): TypeUse[] {
  if (!type) return [];
  if ('inner' in type) return usesAs('value', type.inner);
  if (type.kind === 'map') return [...usesAs('value', type.key), ...usesAs('value', type.value)];
  return [{ type, role }];
}

const usesInFields = (fields: readonly (ExportedBase & { type: ExportedType })[]): TypeUse[] =>
  fields.filter(isCertainlyExported).flatMap(field => usesAs('value', field.type));

function usesInCallable(callable: ExportedCallable): TypeUse[] {
  if (!isCertainlyExported(callable)) return [];
  const { parameters, role, result, throws } = callable;
  return [
    ...parameters.flatMap(parameter => usesAs('value', parameter.type)),
    ...(role === 'constructor' ? [] : usesAs('value', result)),
    ...usesAs('thrown', throws),
  ];
}

function usesInImpl(impl: ExportedImpl, module: Module, version: Version): TypeUse[] {
  const { path, start } = impl.location;
  const blocks = module.impls.filter(({ item }) => item.path === path && item.start === start);
  const isCertain = blocks.every(({ item }) => !item.isConditional && !item.isOpaque);
  if (!isCertain || !impl.callables.some(isCertainlyExported)) return [];
  return [
    ...usesAs('owner', impl.owner),
    ...(version >= IMPLEMENTED_TRAITS_EXPORTED_SINCE ? usesAs('trait', impl.trait) : []),
    ...impl.callables.flatMap(usesInCallable),
  ];
}

function usesInItem(item: ExportedItem, module: Module, version: Version): TypeUse[] {
  if (item.kind === 'impl') return usesInImpl(item, module, version);
  if (item.kind === 'standard-traits' || !isCertainlyExported(item)) return [];
  switch (item.kind) {
    case 'function':
      return usesInCallable(item);
    case 'record':
      return usesInFields(item.fields);
    case 'enum':
      return item.variants
        .filter(isCertainlyExported)
        .flatMap(({ fields }) => usesInFields(fields));
    case 'trait':
      return item.methods.flatMap(usesInCallable);
    case 'custom':
      return usesAs('value', item.builtin);
    case 'object':
      return [];
  }
}

/** In source order. A part that an alias supplies is left out, since it is written elsewhere. */
function macroUsesOf(
  context: CrateCheckContext,
  isSought: (type: ExportedType) => boolean,
): MacroUse[] {
  return context.library.own.exports.items.flatMap(item => {
    if (!typeUsesOf(item).some(use => isSought(use.type))) return [];
    const { ownScope } = typeExportsOf(context);
    const module = ownScope.moduleAt(item.modulePath);
    if (!module || isConditionalModule(module)) return [];
    return usesInItem(item, module, context.version).flatMap(use => {
      const { written } = use.type;
      if (!written || !isSought(use.type)) return [];
      const name = lastNameOf(written) ?? written.text;
      return { ...use, written, module, name, rustType: ownScope.typeOf(written, module) };
    });
  });
}

/** The uses of types for which no export was found. */
export const unknownMacroUsesOf = (context: CrateCheckContext): MacroUse[] =>
  macroUsesOf(context, type => type.kind === 'unknown');

const crateOf = (type: ExportedType): string | undefined =>
  'modulePath' in type ? type.modulePath.split('::', 1)[0] : undefined;

/** The uses of other crates' types. */
export function foreignMacroUsesOf(context: CrateCheckContext): MacroUse[] {
  const { libName } = context.crate;
  return macroUsesOf(context, type => (crateOf(type) ?? libName) !== libName);
}

/** The export that a use was resolved to, if that is another crate's. */
export function foreignExportOf(
  { type }: MacroUse,
  context: CrateCheckContext,
): TypeExport | undefined {
  const libName = crateOf(type);
  if (!('modulePath' in type) || libName === context.crate.libName) return undefined;
  const namesakes = typeExportsOf(context).named(type.name);
  return namesakes.find(({ crate }) => crate.exports.crate.libName === libName);
}
