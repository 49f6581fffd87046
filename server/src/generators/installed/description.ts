/** Validates the user's description of a generator: `{ command, title, language, timeLimit }`. */
import type { NonEmpty } from '../../base/collections';
import { isTable } from '../../base/tables';
import { didYouMean } from '../../project/settings';
import { isPlaceholder, mentions, namesInBraces, PLACEHOLDERS } from './placeholders';

const KEYS = ['command', 'title', 'language', 'timeLimit'];
const MAX_TIME_LIMIT_SECONDS = 3600;

/** Names and languages end up in URIs, file names and Markdown fences. */
export const isPlainName = (value: unknown): value is string =>
  typeof value === 'string' && /^[a-z\d][\w+#-]{0,39}$/i.test(value);

export const isTitle = (value: unknown): value is string =>
  typeof value === 'string' && /^[\p{L}\d][\p{L}\d +#./-]{0,39}$/u.test(value);

export const isCommand = (value: unknown): value is NonEmpty<string> =>
  Array.isArray(value) &&
  Boolean(value[0]) &&
  value.every(word => typeof word === 'string' && !word.includes('\0'));

export const isTimeLimit = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value <= MAX_TIME_LIMIT_SECONDS;

interface DescriptionOptions {
  /** A preset has a program and arguments of its own. */
  readonly isPreset: boolean;
}

function faultInCommand(command: unknown, { isPreset }: DescriptionOptions): string | undefined {
  if (command === undefined && isPreset) return undefined;
  if (!isCommand(command)) {
    return (
      '`command` must be a list of strings: the program, then each argument. ' +
      'No shell reads it.'
    );
  }
  const unknown = namesInBraces(command).find(name => !isPlaceholder(name));
  if (unknown !== undefined)
    return `There is no placeholder \`{${unknown}}\`.${didYouMean(unknown, PLACEHOLDERS)}`;
  if (isPreset || mentions(command, 'out')) return undefined;
  return '`command` must have `{out}`, the folder to write to.';
}

export function faultInDescription(
  description: unknown,
  options: DescriptionOptions,
): string | undefined {
  if (!isTable(description)) return 'It must be an object with a `command`.';
  const { command, timeLimit, language } = description;
  const unknownKey = Object.keys(description).find(key => !KEYS.includes(key));
  if (unknownKey !== undefined)
    return `It has an unknown key.${didYouMean(unknownKey, KEYS)} The keys are ${KEYS.join(', ')}.`;
  if (timeLimit !== undefined && !isTimeLimit(timeLimit))
    return `\`timeLimit\` is a number of seconds, up to ${MAX_TIME_LIMIT_SECONDS}.`;
  if (language !== undefined && !isPlainName(language))
    return '`language` is a language id, such as `dart`.';
  return faultInCommand(command, options);
}
