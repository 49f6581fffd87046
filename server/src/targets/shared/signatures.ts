import { formatType, typeOf, type Callable, type Element } from '../../api';

/** An element's type or result as text, for comparing. Empty where it has none. */
export function typeText(element: Element): string {
  const type = typeOf(element);
  return type ? formatType(type) : '';
}

/** The types that a callable takes, joined with commas. */
export const parameterTypesText = ({ parameters }: Callable): string =>
  parameters.map(typeText).join();
