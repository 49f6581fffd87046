/** How each language's bindings spell an element's name. */
import type { Api, Element } from '../api';
import type { Language } from '../uniffi/targets';
import { kotlinCasing } from './kotlin/casing';
import { pythonCasing } from './python/casing';
import { rubyCasing } from './ruby/casing';
import { swiftCasing } from './swift/casing';

type Casing = (name: string, element: Element, api: Api) => string;

const CASINGS: Readonly<Record<Language, Casing>> = {
  kotlin: kotlinCasing,
  swift: swiftCasing,
  python: pythonCasing,
  ruby: rubyCasing,
};

/** After uniffi.toml's renames. Leaves out the backticks or the `_` that escape a keyword. */
export function generatedName(api: Api, language: Language, element: Element): string {
  return CASINGS[language](api.viewFor(language).nameOf(element), element, api);
}
