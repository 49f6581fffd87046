/** What a hover or a completion says of a key. */
import type { ConfigKey, ValueShape } from '../../uniffi/config-keys';
import { isAvailable, shortVersion, type Version } from '../../uniffi/versions';

export const SHAPE_TITLES: Readonly<Record<ValueShape, string>> = {
  string: 'string',
  boolean: 'boolean',
  strings: 'list of strings',
  names: 'table of strings',
  'custom-types': 'table of tables',
};

/** Undefined for a key that every supported release reads. */
function availabilityOf(key: ConfigKey, version: Version): string | undefined {
  const bounds: string[] = [];
  if (key.since !== undefined) bounds.push(`from ${shortVersion(key.since)} on`);
  if (key.until !== undefined) bounds.push(`before ${shortVersion(key.until)}`);
  if (bounds.length === 0) return undefined;
  const fact = `UniFFI reads it ${bounds.join(' and ')}`;
  if (isAvailable(key, version)) return `${fact}.`;
  return `${fact}; this project uses ${shortVersion(version)}.`;
}

/** Markdown. */
export function keyDocumentation(key: ConfigKey, version: Version): string {
  const { summary, otherwise, form } = key;
  const paragraphs = [form ? `${summary} It must be ${form.description}.` : summary];
  if (otherwise) paragraphs.push(`Default: ${otherwise}.`);
  const availability = availabilityOf(key, version);
  if (availability) paragraphs.push(availability);
  return paragraphs.join('\n\n');
}
