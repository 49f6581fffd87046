/** The methods of records and enums, which only proc-macros can export. */
import {
  hasVariants,
  isCertain,
  isUsedAsError,
  type Api,
  type Definition,
  type Element,
  type EnumType,
  type Field,
  type Method,
  type RecordType,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { VALUE_METHODS_SINCE } from '../../uniffi/binding-changes';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import { generatedName } from '../naming';

export type ValueType = RecordType | EnumType;

export const isValueType = (definition: Definition): definition is ValueType =>
  definition.kind === 'record' || hasVariants(definition);

export const isFlatError = (api: Api, type: ValueType): boolean =>
  type.kind !== 'record' && type.isFlat && isUsedAsError(api, type);

/** Whether it is such a method, or a parameter of one. */
export function isInValueMethod(element: Element): boolean {
  const callable = element.kind === 'parameter' ? element.parent : element;
  return callable.kind === 'method' && isValueType(callable.parent);
}

/** Those that a language's generator is given. */
export function valueMethodsOf(api: Api, language: Language, type: ValueType): Method[] {
  if (!type.methods?.length || api.version < VALUE_METHODS_SINCE) return [];
  const view = api.viewFor(language);
  return type.methods.filter(method => isCertain(method) && !view.isExcluded(method));
}

/** A record's own fields, or those of all the variants. */
export function certainFieldsOf(type: ValueType): Field[] {
  const holders = type.kind === 'record' ? [type] : type.variants;
  return holders.flatMap(holder => holder.fields).filter(isCertain);
}

/** The field of each method's name, in a language that keeps both in one scope. */
export function fieldsNamedLikeMethods(
  api: Api,
  language: Language,
  type: ValueType,
): { method: Method; field: Field }[] {
  const methods = valueMethodsOf(api, language, type);
  if (methods.length === 0) return [];
  const named = certainFieldsOf(type).filter(field => !field.isPositional);
  const byName = new Map(named.map(field => [generatedName(api, language, field), field]));
  return methods.flatMap(method => {
    const field = byName.get(generatedName(api, language, method));
    return field ? [{ method, field }] : [];
  });
}

export interface MissingMethodOptions {
  readonly rule: Rule;
  readonly language: Language;
  /** Completes "The Kotlin bindings leave out …", with no full stop. */
  readonly whatIsLeftOut: (method: Method, type: ValueType, api: Api) => string | undefined;
}

/** The rest of the bindings work, so these are warnings. */
export function missingMethodCheck(options: MissingMethodOptions): ApiCheck {
  const { rule, language, whatIsLeftOut } = options;
  return {
    rules: [rule],
    definition(definition, { api, report }) {
      if (!isValueType(definition)) return;
      for (const method of valueMethodsOf(api, language, definition)) {
        const leftOut = whatIsLeftOut(method, definition, api);
        if (leftOut === undefined) continue;
        const message =
          `The ${TARGET_TITLES[language]} bindings leave out ${leftOut}. ` +
          `Export ${shown(method.name)} as a function instead.`;
        report(rule, method.origin.head(), message, { severity: 'warning' });
      }
    },
  };
}
