/** Records, enums and objects whose Swift does not compile. */
import {
  isCertain,
  isUsedAsError,
  partsOf,
  resolveAs,
  type Api,
  type Definition,
  type EnumType,
  type ObjectType,
  type RecordType,
  type Type,
} from '../../api';
import { upperCamelCase } from '../../base/casing';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { fixedIn, shown } from '../../diagnostics/messages';
import { isOptionOn } from '../../project/language-views';
import { SWIFT_MISSPELLS_COMPARED_TYPES } from '../../uniffi/binding-changes';
import { isAvailable } from '../../uniffi/versions';
import { renameFixes } from '../shared/rename-fixes';
import { isValueType, type ValueType } from '../shared/value-methods';
import { Conformances } from './conformances';
import type { Fault } from './fault';
import { aliasedType, storedFields } from './type-queries';

function comparedNameFaults(type: ObjectType | ValueType, context: ApiCheckContext): Fault[] {
  if (!isAvailable(SWIFT_MISSPELLS_COMPARED_TYPES, context.version)) return [];
  const comparison = type.traits.find(trait => trait === 'Eq' || trait === 'Ord');
  const swiftName = upperCamelCase(type.name);
  if (!comparison || swiftName === type.name) return [];
  const message =
    `This version of UniFFI writes the comparison with ${shown(type.name)}, but names the ` +
    `Swift type ${shown(swiftName)}. ${fixedIn(SWIFT_MISSPELLS_COMPARED_TYPES.until)}`;
  const fixes: Fault['fixes'] = () => renameFixes(context, type, { suggestions: [swiftName] });
  return [{ anchor: type.origin.exportedTrait(comparison), message, fixes }];
}

/** The generator writes a comma after the raw type, and then the protocols, of which it may have none. */
function adoptsNoProtocol(type: EnumType, context: ApiCheckContext): boolean {
  if (type.traits.length > 0 || !type.methods?.length) return false;
  if (isOptionOn(context.project, 'swift', 'generate_case_iterable_conformance')) return false;
  const conformances = new Conformances(type, context);
  return conformances.objectsIn({ kind: 'named', name: type.name }) === 'found';
}

/** A `repr` becomes the enum's raw type, unless the enum is an error. */
function rawTypeFaults(type: EnumType, context: ApiCheckContext): Fault[] {
  if (type.discriminantType === undefined || isUsedAsError(context.api, type)) return [];
  const anchor = type.origin.head();
  const lead = `\`#[repr(${type.discriminantType})]\` gives ${shown(type.name)} raw values in Swift`;
  if (storedFields(type).some(isCertain))
    return [{ anchor, message: `${lead}, which an enum with fields cannot have. Remove it.` }];
  if (!adoptsNoProtocol(type, context)) return [];
  const message =
    `${lead}, and such an enum does not compile if one of its methods refers to an object. ` +
    `Remove it, or add ${shown(type.origin.notation.exporting(['Debug']))}.`;
  return [{ anchor, message }];
}

/** Whether a value of `type` has the record within its own bytes. An enum there is `indirect`. */
function holdsInPlace(api: Api, type: Type, record: RecordType): boolean {
  // The loop also visits the types that it adds.
  const reached = new Set([type]);
  for (const current of reached) {
    if (current.kind === 'optional') reached.add(current.inner);
    if (current.kind !== 'named' || current.crate !== undefined) continue;
    if (current.name === record.name) return true;
    const aliased = aliasedType(api, current);
    if (aliased) reached.add(aliased);
    const fields = resolveAs(api, current, ['record'])?.fields ?? [];
    for (const field of fields.filter(isCertain)) reached.add(field.type);
  }
  return false;
}

/** Each such cycle has a `Box` in Rust. In UDL it has none, and `infinite-size` reports it. */
function recursionFaults(record: RecordType, api: Api): Fault[] {
  const boxed = record.fields.filter(
    field => isCertain(field) && partsOf(field.type).some(part => part.isBoxed),
  );
  const message =
    `Swift has no \`Box\`, so the struct ${shown(record.name)} would hold itself. ` +
    'Hold it in a `Vec` or an enum, or make it an object.';
  return boxed
    .filter(field => holdsInPlace(api, field.type, record))
    .map(field => ({ anchor: field.origin.type(), message }));
}

export function typeFaults(definition: Definition, context: ApiCheckContext): Fault[] {
  if (definition.kind !== 'object' && !isValueType(definition)) return [];
  const faults = comparedNameFaults(definition, context);
  if (definition.kind === 'record') faults.push(...recursionFaults(definition, context.api));
  if (definition.kind === 'enum') faults.push(...rawTypeFaults(definition, context));
  return faults;
}
