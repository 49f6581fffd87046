import { isTypeDefinition, isUsedAsError, type Api, type Element } from '../../api';
import { lowerCamelCase, upperCamelCase } from '../../base/casing';

export function swiftCasing(name: string, element: Element, api: Api): string {
  if (element.kind === 'namespace') return name;
  const isErrorCase = element.kind === 'variant' && isUsedAsError(api, element.parent);
  return isErrorCase || isTypeDefinition(element) ? upperCamelCase(name) : lowerCamelCase(name);
}
