/** Stretches of text, as offsets in UTF-16 code units. The end is exclusive. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Range {
  readonly path: string;
}

/** The old text's `start` to `end` became the new text's `start` to `newEnd`. */
export interface TextChange extends Range {
  readonly newEnd: number;
}

export const compareRanges = (first: Range, second: Range): number =>
  first.start - second.start || first.end - second.end;

/** Whether two ranges overlap, or one ends where the other starts. */
export const rangesMeet = (first: Range, second: Range): boolean =>
  first.start <= second.end && second.start <= first.end;

/** Without the other fields of a node that is a location too. */
export const plainLocation = ({ path, start, end }: Location): Location => ({ path, start, end });
