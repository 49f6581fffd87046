/** Phrases that the findings about exported types share. */
import type { RelatedLocation } from '../../diagnostics/diagnostic';
import { headOfElement } from './own-udl';
import type { TypeExport } from './type-exports';

const KIND_PHRASES: Readonly<Record<TypeExport['definition']['kind'], string>> = {
  record: 'a record',
  enum: 'an enum',
  error: 'an error',
  object: 'an object',
  trait: 'a trait that only Rust implements',
  'foreign-trait': 'a trait that foreign code can implement',
  callback: 'a callback interface',
  custom: 'a custom type',
};

export const describeKind = ({ definition }: TypeExport): string => KIND_PHRASES[definition.kind];

export const exportedHere = ({ definition }: TypeExport): RelatedLocation[] => [
  { ...headOfElement(definition), message: `\`${definition.name}\` is exported here.` },
];

export const GENERATING_FAILS = 'generating bindings from the library fails';
