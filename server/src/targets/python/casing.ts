import { isTypeDefinition, isUsedAsError, type Api, type Element, type EnumType } from '../../api';
import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../base/casing';
import { PYTHON_SHOUTS_THROWN_ENUMS_SINCE } from '../../uniffi/binding-changes';

function hasVariantsSpeltAsClasses(type: EnumType, api: Api): boolean {
  if (api.version >= PYTHON_SHOUTS_THROWN_ENUMS_SINCE) return type.kind === 'error';
  return isUsedAsError(api, type);
}

export function pythonCasing(name: string, element: Element, api: Api): string {
  if (element.kind === 'namespace') return name;
  if (element.kind === 'variant') {
    return hasVariantsSpeltAsClasses(element.parent, api)
      ? upperCamelCase(name)
      : shoutySnakeCase(name);
  }
  return isTypeDefinition(element) ? upperCamelCase(name) : snakeCase(name);
}
