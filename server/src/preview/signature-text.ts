/** A declaration's head in as few lines as it can have, since a hover shows several. */
import type { Listing } from '../targets/shared/outline/listing';
import { openingText } from './api-writer';
import { listingOfElement } from './listings';
import type { Mapping } from './mapping';

const MAX_LINE_WIDTH = 80;
/** Of a record's or a variant's fields, which its declaration lists too. */
const MAX_LINES_OF_TYPE = 2;
const MAX_LINES = 8;
const OMISSION = '…';

/** Puts as many parameters on a line as fit. */
function filledLines(listing: Listing, indent: string): string[] {
  const { parameters, afterParameters } = listing;
  const lines: string[] = [];
  let line = openingText(listing);
  for (const [index, parameter] of parameters.entries()) {
    const isLast = index === parameters.length - 1;
    const text = openingText(parameter) + (isLast ? afterParameters : ',');
    const longer = index === 0 ? line + text : `${line} ${text}`;
    const fits = longer.length <= MAX_LINE_WIDTH || parameters.length === 1;
    if (!fits) lines.push(line);
    line = fits ? longer : indent + text;
  }
  return [...lines, parameters.length === 0 ? line + afterParameters : line];
}

function shortened(lines: readonly string[], { declaration, afterParameters }: Listing): string[] {
  const limit = declaration.kind === 'type' ? MAX_LINES_OF_TYPE : MAX_LINES;
  if (lines.length <= limit) return [...lines];
  return [...lines.slice(0, limit - 1), `${lines[limit - 1]} ${OMISSION}${afterParameters}`];
}

/** Undefined for an element that has no declaration. */
export function signatureOf(mapping: Mapping, key: string): string | undefined {
  const listing = listingOfElement(mapping, key);
  if (!listing) return undefined;
  const lines = filledLines(listing, mapping.dialect.layout.indent);
  return [...listing.annotations, ...shortened(lines, listing)].join('\n');
}
