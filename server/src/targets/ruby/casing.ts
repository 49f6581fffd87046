import { isTypeDefinition, isUsedAsError, type Api, type Element } from '../../api';
import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../base/casing';

export function rubyCasing(name: string, element: Element, api: Api): string {
  if (element.kind === 'variant')
    return isUsedAsError(api, element.parent) ? upperCamelCase(name) : shoutySnakeCase(name);
  const isConstant = element.kind === 'namespace' || isTypeDefinition(element);
  return isConstant ? upperCamelCase(name) : snakeCase(name);
}
