/** What the benchmark types: a new member, key by key, in dictionaries and interfaces all over the file. */

/** Both have one length. */
const FIELD = 'sequence<LoroValue> added;';
const METHOD = 'LoroValue added(u32 item);';

export function positionOf(text, offset) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** Returns a function that makes the next keystroke. The text is broken for most of them, and restored after each member. */
export function typist(client, text) {
  const places = [...text.matchAll(/^(?:(dictionary)|(?<!\]\s*)interface) \w+ ?\{/gm)].map(
    match => ({
      place: positionOf(text, match.index + match[0].length),
      member: match[1] ? FIELD : METHOD,
    }),
  );
  let stroke = 0;
  return () => {
    const typed = stroke % (FIELD.length + 1);
    // A stride that is prime spreads the members over the whole file.
    const { place, member } =
      places[(Math.floor(stroke++ / (FIELD.length + 1)) * 37) % places.length];
    if (typed === FIELD.length) client.edit(place, FIELD.length, '');
    else client.edit({ ...place, character: place.character + typed }, 0, member[typed]);
  };
}

export const STROKES_PER_FIELD = FIELD.length + 1;

/** Returns a function that gives the interface a text that it has never had, and keeps it valid. */
export function renamer(client, text) {
  const match = /^dictionary \w+ ?\{\s+[^/;]*?\w(?=;)/m.exec(text);
  const place = positionOf(text, match.index + match[0].length);
  let count = 0;
  return () => client.edit(place, count === 0 ? 0 : 6, String(++count).padStart(6, '0'));
}
