/** What a data class, an enum class or a sealed class already has, when Rust adds methods to it. */
import {
  isUsedAsError,
  partsOf,
  resolveAs,
  type Api,
  type Element,
  type Field,
  type Method,
} from '../../api';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { VALUE_METHODS_SINCE } from '../../uniffi/binding-changes';
import { generatedName } from '../naming';
import type { ReservedNames } from '../shared/reserved-names';
import { parameterTypesText, typeText } from '../shared/signatures';
import {
  certainFieldsOf,
  isFlatError,
  isInValueMethod,
  isValueType,
  type ValueType,
} from '../shared/value-methods';

/** The types whose class is written without their methods, for "leave out …". */
export function methodsLeftOut(api: Api, type: ValueType): string | undefined {
  if (isFlatError(api, type)) return 'the methods of a flat error';
  const isEmptyRecord = type.kind === 'record' && type.fields.length === 0 && !type.isIncomplete;
  return isEmptyRecord ? 'the methods of a record without fields' : undefined;
}

type MethodTest = (type: ValueType, method: Method, api: Api) => boolean;

/** An entry for the methods that the bindings have, and that pass the test. */
const methodsWhere = (test: MethodTest): Pick<ReservedNames, 'positions' | 'since' | 'when'> => ({
  positions: ['value-method'],
  since: VALUE_METHODS_SINCE,
  when: (element: Element, { api }: ApiCheckContext) =>
    element.kind === 'method' &&
    isValueType(element.parent) &&
    methodsLeftOut(api, element.parent) === undefined &&
    test(element.parent, element, api),
});

const isEnumClass: MethodTest = type => type.kind !== 'record' && type.isFlat;

/** The generator also looks inside the fields' own types. Those cases are passed over. */
function holdsObject(type: ValueType, api: Api): boolean {
  const parts = certainFieldsOf(type).flatMap(field => partsOf(field.type));
  return parts.some(part => resolveAs(api, part, ['object', 'trait', 'foreign-trait']));
}

const IN_ANY_CLASS = methodsWhere(() => true);
const IN_ENUM_CLASS = methodsWhere(isEnumClass);
const OF_EVERY_CLASS = 'is a method of every class';
const OF_EVERY_OBJECT = 'is a final method of every JVM object';
const OF_EVERY_ENUM = 'is a method of every JVM enum';

export const RESERVED_IN_VALUE_TYPES: readonly ReservedNames[] = [
  {
    ...IN_ANY_CLASS,
    names: ['toString'],
    reason: OF_EVERY_CLASS,
    overriddenBy: 'Display',
    takes: [''],
    suggestions: ['as_string'],
  },
  {
    ...IN_ANY_CLASS,
    names: ['hashCode'],
    reason: OF_EVERY_CLASS,
    takes: [''],
    suggestions: ['hash_value'],
  },
  {
    ...IN_ANY_CLASS,
    names: ['notify', 'notifyAll'],
    reason: OF_EVERY_OBJECT,
    takes: [''],
    typed: '',
  },
  { ...IN_ANY_CLASS, names: ['wait'], reason: OF_EVERY_OBJECT, takes: ['', 'i64'], typed: '' },
  { ...IN_ENUM_CLASS, names: ['clone', 'finalize'], reason: OF_EVERY_ENUM, takes: [''] },
  {
    ...IN_ENUM_CLASS,
    names: ['name'],
    reason: OF_EVERY_ENUM,
    takes: [''],
    typed: 'string',
    suggestions: ['label'],
  },
  { ...IN_ENUM_CLASS, names: ['ordinal'], reason: OF_EVERY_ENUM, takes: [''], typed: 'i32' },
  {
    ...methodsWhere(
      (type, method, api) =>
        isEnumClass(type, method, api) && parameterTypesText(method) === type.name,
    ),
    names: ['compareTo'],
    reason: OF_EVERY_ENUM,
  },
  {
    ...methodsWhere(
      (type, method) =>
        type.kind === 'enum' &&
        type.isFlat &&
        typeText(method) === type.discriminantType &&
        !method.isAsync,
    ),
    names: ['getValue'],
    reason: 'is the getter of the discriminant',
    takes: [''],
    suggestions: ['value'],
  },
  {
    ...methodsWhere((type, _method, api) => type.kind !== 'record' && isUsedAsError(api, type)),
    names: ['getMessage'],
    reason: 'is a method of every exception',
    takes: [''],
    typed: 'string',
    suggestions: ['describe'],
  },
  {
    ...methodsWhere(
      (type, method) =>
        type.kind === 'record' && parameterTypesText(method) === type.fields.map(typeText).join(),
    ),
    names: ['copy'],
    reason: 'is a method of every data class',
  },
  {
    ...methodsWhere((type, _method, api) => holdsObject(type, api)),
    names: ['destroy'],
    reason: 'is the method by which the class frees the objects that it holds',
    takes: [''],
    suggestions: ['dispose'],
  },
  {
    names: ['ptr'],
    positions: ['argument'],
    since: VALUE_METHODS_SINCE,
    when: isInValueMethod,
    reason: 'is the parameter that UniFFI adds for `self`',
  },
];

export interface Accessor {
  readonly name: string;
  /** As `parameterTypesText` and `typeText` give them. */
  readonly takes: string;
  /** Undefined where any result clashes. */
  readonly gives?: string;
}

/** The methods that Kotlin makes for a field. The getter of `isOpen` has that very name. */
export function accessorsOf(api: Api, field: Field, options: { isMutable: boolean }): Accessor[] {
  const name = generatedName(api, 'kotlin', field);
  const type = typeText(field);
  const isFlag = /^is[^a-z]/.test(name);
  const stem = isFlag ? name.slice('is'.length) : name.charAt(0).toUpperCase() + name.slice(1);
  const accessors: Accessor[] = [{ name: isFlag ? name : `get${stem}`, takes: '', gives: type }];
  if (options.isMutable) accessors.push({ name: `set${stem}`, takes: type, gives: '' });
  const { parent } = field;
  const isInDataClass = parent.kind === 'record' || !isUsedAsError(api, parent.parent);
  if (isInDataClass)
    accessors.push({ name: `component${parent.fields.indexOf(field) + 1}`, takes: '' });
  return accessors;
}
