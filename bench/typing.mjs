/** What the benchmark types. */
import { elapsed } from './timing.mjs';

export function positionOf(text, offset) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/**
 * Types `typed` key by key, which leaves the text broken for most keys, and then removes it. Gives
 * the time from each change to its diagnostics.
 */
export async function typeAndRemove(client, place, typed) {
  const timeEdit = (...edit) => elapsed(() => (client.edit(...edit), client.diagnostics()));
  const times = [];
  for (const [index, key] of [...typed].entries())
    times.push(await timeEdit({ ...place, character: place.character + index }, 0, key));
  times.push(await timeEdit(place, typed.length, ''));
  return times;
}

/** Types `count` new members into dictionaries and interfaces all over the file. */
export async function typeMembers(client, text, count) {
  const bodies = [...text.matchAll(/^(?:(dictionary)|(?<!\]\s*)interface) \w+ ?\{/gm)];
  const times = [];
  for (let index = 0; index < count; index++) {
    // A stride that is prime spreads the members over the whole file.
    const match = bodies[(index * 37) % bodies.length];
    const member = match[1] ? 'sequence<LoroValue> added;' : 'LoroValue added(u32 item);';
    const place = positionOf(text, match.index + match[0].length);
    times.push(...(await typeAndRemove(client, place, member)));
  }
  return times;
}

const FIRST_UDL_FIELD = /^dictionary \w+ ?\{\s+[^/;]*?\w(?=;)/m;

/**
 * Returns a function that gives the interface a text that it has never had, and keeps it valid.
 * `upToName` matches up to the end of the name that changes.
 */
export function renamer(client, text, upToName = FIRST_UDL_FIELD) {
  const match = upToName.exec(text);
  const place = positionOf(text, match.index + match[0].length);
  let count = 0;
  return () => {
    const suffix = String(++count).padStart(6, '0');
    client.edit(place, count === 1 ? 0 : suffix.length, suffix);
    return suffix;
  };
}
