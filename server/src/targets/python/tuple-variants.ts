/** A tuple variant's constructor checks its values with `isinstance`, which takes no generic type. */
import {
  hasVariants,
  isUsedAsError,
  withoutOptional,
  type Api,
  type Field,
  type Type,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { fixedIn } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { PYTHON_CHECKS_ENUM_TUPLES_UNTIL } from '../../uniffi/binding-changes';
import { withoutCustomTypes } from '../shared/default-misfits';
import { certainFieldsOf } from '../shared/value-methods';

const GENERIC_KINDS: readonly Type['kind'][] = ['sequence', 'map', 'set'];

function hasGenericType(api: Api, field: Field): boolean {
  const declared = withoutCustomTypes(api, 'python', withoutOptional(field.type));
  return declared !== undefined && GENERIC_KINDS.includes(withoutOptional(declared).kind);
}

export function tupleVariantCheck(rule: Rule): ApiCheck {
  return {
    rules: [rule],
    definition(definition, { api, version, report }) {
      if (!hasVariants(definition)) return;
      const fields = certainFieldsOf(definition).filter(
        field => field.isPositional && hasGenericType(api, field),
      );
      if (fields.length === 0 || api.viewFor('python').isExcluded(definition)) return;
      const isError = isUsedAsError(api, definition);
      if (!isError && version >= PYTHON_CHECKS_ENUM_TUPLES_UNTIL) return;
      const problem =
        'In Python this variant raises `TypeError` whenever it is made, since a tuple field ' +
        'cannot be a list, a map or a set. Give the fields names.';
      const message = isError ? problem : `${problem} ${fixedIn(PYTHON_CHECKS_ENUM_TUPLES_UNTIL)}`;
      for (const field of fields) report(rule, field.origin.type(), message);
    },
  };
}
