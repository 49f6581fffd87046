/** Clashes with the names that the Swift bindings make from other names, which no table can list. */
import {
  isImplementedInForeignCode,
  isTypeDefinition,
  type Api,
  type Element,
  type FreeFunction,
  type Method,
  type Parameter,
  type TypeDefinition,
  type Variant,
} from '../../api';
import { isRustName, upperCamelCase } from '../../base/casing';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import {
  SWIFT_EXPORTS_HELPERS_SINCE,
  SWIFT_OBJECT_HANDLES_SINCE,
} from '../../uniffi/binding-changes';
import { generatedName } from '../naming';
import { nameKey } from '../shared/name-key';
import {
  callablesOf,
  generatedElements,
  isAsyncForeignMethod,
  isGenerated,
  isLikeProperty,
  signatureTypesOf,
  traitResultsOf,
  usedTypes,
} from './contents';
import { configuredTypeOf } from './options';
import { isSwiftKeyword } from './reserved-names';
import { converterOf, ffiTypeOf, isBorrowedBytes } from './type-names';

export interface NameProblem {
  readonly message: string;
  /** In place of the usual other name. */
  readonly suggestion?: string;
}

const swiftName = (api: Api, element: Element): string => generatedName(api, 'swift', element);

const inSwift = (name: string, reason: string): NameProblem => ({
  message: `In Swift, ${shown(name)} ${reason}.`,
});

/** The types of the header in which an async method hands its result to Rust. */
function futureTypesOf(api: Api, { result }: Method): string[] {
  const ffiType = result ? ffiTypeOf(api, result) : 'void';
  if (ffiType === undefined) return [];
  const struct = api.version >= SWIFT_OBJECT_HANDLES_SINCE ? 'Result' : 'Struct';
  return [struct, 'Complete'].map(word => `UniffiForeignFuture${word}${upperCamelCase(ffiType)}`);
}

function helperTypesOf(api: Api, element: Element): string[] {
  if (isAsyncForeignMethod(element)) return futureTypesOf(api, element);
  if (!isTypeDefinition(element) || element.kind === 'outside') return [];
  const converter = converterOf(api, { kind: 'named', name: element.name });
  if (!isImplementedInForeignCode(element)) return [converter];
  const name = api.viewFor('swift').nameOf(element);
  const vtable = `Uniffi${upperCamelCase(`VTableCallbackInterface${name}`)}`;
  return [converter, `UniffiCallbackInterface${name}`, vtable];
}

function isHelperType(api: Api, name: string): boolean {
  // The table of reserved names has the converter that all bindings have.
  if (!/^(?:FfiConverter|Uniffi)./.test(name) || name === 'FfiConverterString') return false;
  return (
    generatedElements(api).some(element => helperTypesOf(api, element).includes(name)) ||
    usedTypes(api).some(type => converterOf(api, type) === name)
  );
}

function typeProblem(type: TypeDefinition, context: ApiCheckContext): NameProblem | undefined {
  const { api } = context;
  const name = swiftName(api, type);
  if (type.kind === 'outside') return undefined;
  if (isHelperType(api, name))
    return inSwift(name, 'is a type that the bindings declare themselves');
  if (type.kind === 'custom' && configuredTypeOf(context, type) === name)
    return inSwift(name, 'is declared as an alias of itself, since that is its `type_name` too');
  return undefined;
}

function startupFunctions({ api, project }: ApiCheckContext): string[] {
  const view = api.viewFor('swift');
  const names = generatedElements(api)
    .filter(isImplementedInForeignCode)
    .map(type => `uniffiCallbackInit${view.nameOf(type)}`);
  if (!project.crate || api.version < SWIFT_EXPORTS_HELPERS_SINCE) return names;
  return [...names, `uniffiEnsure${upperCamelCase(project.crate.libName)}Initialized`];
}

function functionProblem(element: FreeFunction, context: ApiCheckContext): NameProblem | undefined {
  const name = swiftName(context.api, element);
  if (!name.startsWith('uniffi') || !isLikeProperty(element)) return undefined;
  if (!startupFunctions(context).includes(name)) return undefined;
  return inSwift(name, 'is a function that the bindings declare themselves');
}

/** The methods and traits of an error call the converters of types that have no name by theirs. */
function variantProblem(api: Api, variant: Variant): NameProblem | undefined {
  if (!nameKey(api.viewFor('swift').nameOf(variant)).startsWith('fficonverter')) return undefined;
  const name = swiftName(api, variant);
  const { parent } = variant;
  const types = [...callablesOf(api, parent).flatMap(signatureTypesOf), ...traitResultsOf(parent)];
  const isCalled = types.some(type => type.kind !== 'named' && converterOf(api, type) === name);
  return isCalled ? inSwift(name, 'hides the type of that name from this error') : undefined;
}

/** Borrowed bytes are passed in a variable that has the argument's name and `Fb`. */
function borrowProblem(api: Api, parameter: Parameter): NameProblem | undefined {
  const { parent: callable } = parameter;
  if (!isBorrowedBytes(api, parameter) || callable.isAsync) return undefined;
  if (callable.parent?.kind === 'callback') return undefined;
  const name = swiftName(api, parameter);
  if (isSwiftKeyword(name))
    return inSwift(name, 'is a keyword, which the bindings cannot escape for borrowed bytes');
  const position = callable.parameters.indexOf(parameter);
  const hidden = callable.parameters.find(
    (other, index) =>
      swiftName(api, other) === `${name}Fb` && (index > position || !isBorrowedBytes(api, other)),
  );
  return hidden && inSwift(name, `is passed as ${shown(`${name}Fb`)}, which is another argument`);
}

/** Casing drops the underscores that made `_1` and `__` names. */
function casingProblem(api: Api, element: Element): NameProblem | undefined {
  const name = api.viewFor('swift').nameOf(element);
  const isRenamed = name !== element.name;
  // What Rust cannot spell either is another rule's.
  if (!/^_*(?:\d|$)/.test(name) || !(isRenamed || isRustName(name))) return undefined;
  if (element.kind === 'namespace' || element.kind === 'outside') return undefined;
  if (element.kind === 'field' && element.isPositional) return undefined;
  const generated = swiftName(api, element);
  const result = generated === '' ? 'nothing' : `${shown(generated)}, which is no identifier`;
  const isTypeLike = isTypeDefinition(element) || element.kind === 'variant';
  return {
    message: `In Swift this name loses its underscores, which leaves ${result}.`,
    suggestion: isTypeLike ? `Value${generated}` : `value${generated}`,
  };
}

function clashOf(element: Element, context: ApiCheckContext): NameProblem | undefined {
  const { api } = context;
  if (isTypeDefinition(element)) return typeProblem(element, context);
  if (element.kind === 'function') return functionProblem(element, context);
  if (element.kind === 'variant') return variantProblem(api, element);
  return element.kind === 'parameter' ? borrowProblem(api, element) : undefined;
}

export function derivedNameProblem(
  element: Element,
  context: ApiCheckContext,
): NameProblem | undefined {
  const problem = casingProblem(context.api, element) ?? clashOf(element, context);
  return problem && isGenerated(context.api, element) ? problem : undefined;
}
