import { isTypeDefinition, isUsedAsError, type Api, type Element } from '../../api';
import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../base/casing';

export function pythonCasing(name: string, element: Element, api: Api): string {
  if (element.kind === 'namespace') return name;
  if (element.kind === 'variant')
    return isUsedAsError(api, element.parent) ? upperCamelCase(name) : shoutySnakeCase(name);
  return isTypeDefinition(element) ? upperCamelCase(name) : snakeCase(name);
}
