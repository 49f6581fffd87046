/** The keys of uniffi.toml that change which names the Swift bindings use. */
import type { Element } from '../../api';
import { stringAt } from '../../base/tables';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { isOptionOn } from '../../project/language-views';

export type SwiftSwitch =
  | 'experimental_sendable_value_types'
  | 'generate_case_iterable_conformance'
  | 'generate_codable_conformance'
  | 'omit_argument_labels'
  | 'omit_localized_error_conformance';

export const isSwitchedOn = ({ project }: ApiCheckContext, name: SwiftSwitch): boolean =>
  isOptionOn(project, 'swift', name);

/** The `type_name` of a custom type. Without one, a converted type gets no declaration. */
export function configuredTypeOf(
  { api, project }: ApiCheckContext,
  type: Element,
): string | undefined {
  const key = api.viewFor('swift').configPath('custom_types', type);
  return stringAt(project.config?.value, 'bindings', 'swift', 'custom_types', key, 'type_name');
}
