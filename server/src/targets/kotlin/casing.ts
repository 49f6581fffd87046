import { isTypeDefinition, isUsedAsError, type Api, type Element } from '../../api';
import { lowerCamelCase, shoutySnakeCase, upperCamelCase } from '../../base/casing';

const asException = (name: string): string => name.replace(/Error$/, 'Exception');

export function kotlinCasing(name: string, element: Element, api: Api): string {
  if (element.kind === 'namespace') return name;
  if (element.kind === 'variant') {
    if (isUsedAsError(api, element.parent)) return asException(upperCamelCase(name));
    return element.parent.isFlat ? shoutySnakeCase(name) : upperCamelCase(name);
  }
  if (!isTypeDefinition(element)) return lowerCamelCase(name);
  const className = upperCamelCase(name);
  const isException = className.endsWith('Error') && isUsedAsError(api, element);
  return isException ? asException(className) : className;
}
