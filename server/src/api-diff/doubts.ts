/** Why a change may not be what it seems. Each doubt is a clause that can follow "since". */
import { isWrittenIn, partsOf, type Certainty, type Element, type Type } from '../api';
import type { ApiSide } from './change';
import type { Subject } from './subject';
import { quoted } from './wording';

/** Whether the element, or something that holds it, has this certainty. */
export const isWithin = (certainty: Certainty, element: Element | undefined): boolean =>
  element !== undefined && (element.certainty === certainty || isWithin(certainty, element.parent));

export function doubtAbout({ element, earlier }: Subject): string | undefined {
  const versions = earlier ? [element, earlier] : [element];
  const inRust = versions.filter(version => isWrittenIn('rust', version));
  if (inRust.some(version => isWithin('unresolved', version))) return 'it has a syntax error';
  if (inRust.some(version => isWithin('conditional', version)))
    return 'it depends on a `cfg` that could not be decided';
  return undefined;
}

export const typeNotFound = (name: string): string =>
  `no export was found for the type ${quoted(name)}`;

/** A type that was not found may be an alias of any other. */
export function doubtAboutTypes(types: readonly (Type | undefined)[]): string | undefined {
  const parts = types.flatMap(type => (type ? partsOf(type) : []));
  const missing = parts.find(part => part.kind === 'unresolved');
  return missing && typeNotFound(missing.name);
}

/** A part whose text has not changed cannot have taken in what is missing. */
export function doubtAboutRemoval({ unseen = [] }: ApiSide): string | undefined {
  const part =
    unseen.find(({ onOtherSide }) => onOtherSide === 'absent') ??
    unseen.find(({ onOtherSide }) => onOtherSide === 'similar');
  return part && `it may now be in ${part.subject}`;
}

export function doubtAboutAddition({ unseen = [] }: ApiSide): string | undefined {
  const part = unseen.find(({ onOtherSide }) => onOtherSide === 'absent');
  return part && `it may have been in ${part.subject}`;
}
