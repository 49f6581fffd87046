/**
 * Kotlin's, Swift's and Ruby's generators apply uniffi.toml's `rename` to no part of the methods
 * and traits of a record or an enum, which go on naming a type as it was declared.
 */
import { namedTypesIn, type Api, type Method, type TypeDefinition } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import { isValueType, valueMethodsOf, type ValueType } from './value-methods';

export interface MissedRenameOptions {
  readonly rule: Rule;
  readonly language: Language;
  /** Whether the type's class gets its methods and traits at all. */
  readonly hasMembers: (api: Api, type: ValueType) => boolean;
}

function typesUsedBy(api: Api, method: Method): TypeDefinition[] {
  const named = [method, ...method.parameters].flatMap(namedTypesIn);
  const own = named.filter(type => type.crate === undefined);
  return [method.parent, ...own.flatMap(type => api.resolve(type) ?? [])];
}

export function missedRenameCheck({ rule, language, hasMembers }: MissedRenameOptions): ApiCheck {
  return {
    rules: [rule],
    definition(definition, { api, report }) {
      const view = api.viewFor(language);
      if (!view.hasRenames || !isValueType(definition) || view.isExcluded(definition)) return;
      if (!hasMembers(api, definition)) return;
      const isRenamed = (type: TypeDefinition): boolean =>
        type.kind !== 'custom' && view.nameOf(type) !== type.name;
      const describe = (type: TypeDefinition, user: string): string =>
        `uniffi.toml renames ${shown(type.name)}, but the ${TARGET_TITLES[language]} for ${user} ` +
        'uses the old name. Rename the type in the source instead.';

      const [trait] = definition.traits;
      if (trait && isRenamed(definition))
        report(rule, definition.origin.exportedTrait(trait), describe(definition, 'its traits'));
      for (const method of valueMethodsOf(api, language, definition)) {
        const renamed = typesUsedBy(api, method).find(isRenamed);
        if (renamed) report(rule, method.origin.head(), describe(renamed, 'this method'));
      }
    },
  };
}
