/** The things that an attribute can decorate. */
import { ATTRIBUTES, isAllowedOn, type AttributeSite } from '../../../uniffi/attributes';
import type { Version } from '../../../uniffi/versions';

export const SITE_TITLES: Readonly<Record<AttributeSite, string>> = {
  namespace: 'a namespace',
  dictionary: 'a dictionary',
  enum: 'a flat enum',
  variants: 'an `[Enum]` or `[Error]` interface',
  interface: 'an interface',
  callback: 'a callback interface',
  typedef: 'a typedef',
  function: 'a function',
  method: 'a method',
  constructor: 'a constructor',
  field: 'a field',
  variant: 'a variant',
  'variant-field': "a variant's field",
  argument: 'an argument',
};

export function attributesAllowedOn(site: AttributeSite, version: Version): string[] {
  const allowed = [...ATTRIBUTES.values()].filter(facts => isAllowedOn(facts, site, version));
  return allowed.map(facts => facts.name);
}
