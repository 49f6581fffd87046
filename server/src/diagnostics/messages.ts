/** Phrases that many messages share. */
import { shortVersion, type Version } from '../uniffi/versions';

const MAX_SHOWN_LENGTH = 80;

/** A user's text in a message: between backticks, on one line, and cut short if it is long. */
export function shown(text: string): string {
  const cut = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
  return `\`${cut.replace(/\s+/g, ' ')}\``;
}

export const fixedIn = (version: Version): string => `Fixed in UniFFI ${shortVersion(version)}.`;

/** What to add to a message about a name that may be misspelt. `nearest` has the best first. */
export const spellingHint = ([best]: readonly string[]): string =>
  best === undefined ? '' : ` Did you mean \`${best}\`?`;
