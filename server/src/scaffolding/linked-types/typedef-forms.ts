/** The typedef by which a UDL file uses a type that is exported elsewhere. */
import { formatType, partsOf, type CustomType } from '../../api';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Typedef } from '../../udl/checks/typedefs/typedef';
import { locateEdits } from '../../udl/model/edits';
import type { Model } from '../../udl/model/model';
import { addAttribute, remove, replace, withDocs } from '../../udl/syntax/edits';
import type { Definition, Edit } from '../../udl/syntax/tree';
import { CUSTOM_TYPE_CALLS_FOR_UDL_SINCE } from '../../uniffi/macro-changes';
import { CUSTOM_TYPE_AT_ROOT_SINCE } from '../../uniffi/rust-requirements';
import {
  externAttributeName,
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS,
  TYPEDEF_KINDS_SINCE,
  usualWordFor,
  type OutsideKind,
} from '../../uniffi/typedefs';
import type { Version } from '../../uniffi/versions';
import type { CrateCheckContext } from '../crate-check';
import { libNameOf, type TypeExport } from './type-exports';

export interface TypedefForm {
  /** Without its brackets. */
  readonly attribute?: string;
  /** What stands between `typedef` and the name. */
  readonly kind: string;
}

export function kindOfExport({ definition }: TypeExport): OutsideKind | 'custom' {
  return definition.kind === 'error' ? 'enum' : definition.kind;
}

/** What an attribute must say to lead to an export. A custom type is known by its module too. */
export function crateValueFor(exported: TypeExport, version: Version): string {
  const { item, crate } = exported;
  const needsModule = item?.kind === 'custom' && version >= CUSTOM_TYPE_AT_ROOT_SINCE;
  return needsModule ? item.modulePath : libNameOf(crate);
}

export const externAttributeFor = (exported: TypeExport): string =>
  externAttributeName(kindOfExport(exported), { isMacroExport: !exported.isCrateLocal });

function customForm(
  { type }: CustomType,
  crateValue: string,
  { crate, version }: CrateCheckContext,
): TypedefForm | undefined {
  const isPlain = partsOf(type).every(({ kind }) => !['named', 'set', 'unresolved'].includes(kind));
  if (!isPlain || version < CUSTOM_TYPE_CALLS_FOR_UDL_SINCE) return undefined;
  const attribute = crateValue === crate.libName ? 'Custom' : `Custom="${crateValue}"`;
  return { attribute, kind: formatType(type) };
}

function ownForm(kind: OutsideKind, version: Version): TypedefForm | undefined {
  const word = usualWordFor(kind, TYPEDEF_KINDS);
  if (word !== undefined && version >= TYPEDEF_KINDS_SINCE) return { kind: word };
  if (version >= TYPEDEF_EXTERN_UNTIL) return undefined;
  return { attribute: `Rust="${usualWordFor(kind, RUST_ATTRIBUTE_KINDS)}"`, kind: 'extern' };
}

/** UDL has no word for a trait that only foreign code implements. */
export const isForeignOnly = ({ item }: TypeExport): boolean =>
  item?.kind === 'trait' && item.implementers === 'foreign';

/** Undefined where no typedef can name the type. */
export function typedefFormFor(
  exported: TypeExport,
  context: CrateCheckContext,
): TypedefForm | undefined {
  const { version, library } = context;
  const { definition } = exported;
  const isOwn = exported.crate === library.own;
  const crateValue = crateValueFor(exported, version);
  if (!isOwn && version < TYPEDEF_EXTERN_UNTIL) {
    if (definition.kind === 'callback') return undefined;
    return { attribute: `${externAttributeFor(exported)}="${crateValue}"`, kind: 'extern' };
  }
  if (definition.kind === 'custom') return customForm(definition, crateValue, context);
  const kind = definition.kind === 'error' ? 'enum' : definition.kind;
  if (isOwn) return isForeignOnly(exported) ? undefined : ownForm(kind, version);
  const word = usualWordFor(kind, TYPEDEF_KINDS);
  return word === undefined ? undefined : { attribute: `External="${crateValue}"`, kind: word };
}

export function formatTypedef({ attribute, kind }: TypedefForm, name: string): string {
  const declaration = `typedef ${kind} ${name}`;
  return attribute === undefined ? declaration : `[${attribute}] ${declaration}`;
}

function attributeEdits(typedef: Typedef, attribute: string | undefined): Edit[] {
  const { attributes } = typedef;
  if (attribute === undefined) return attributes ? [remove(attributes)] : [];
  return [attributes ? replace(attributes, `[${attribute}]`) : addAttribute(typedef, attribute)];
}

export function rewriteTypedefFix(model: Model, typedef: Typedef, form: TypedefForm): Fix {
  const edits = [...attributeEdits(typedef, form.attribute), replace(typedef.type, form.kind)];
  const title = `Change to \`${formatTypedef(form, typedef.name.text)}\``;
  return { title, edits: locateEdits(model, edits) };
}

/** Puts a typedef in the place of a whole definition. It can have no docstring. */
export function replaceWithTypedefFix(
  model: Model,
  definition: Definition,
  { attribute, kind, name }: TypedefForm & { readonly name: string },
): Fix {
  const attributeLine = attribute === undefined ? '' : `[${attribute}]\n`;
  const edit = replace(withDocs(definition), `${attributeLine}typedef ${kind} ${name};`);
  const title = `Replace with \`${formatTypedef({ attribute, kind }, name)}\``;
  return { title, edits: locateEdits(model, [edit]) };
}
