/** Flags that several commands take. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { allRules, LANGUAGES, PRESET_NAMES } from '../analysis';
import { nearest } from '../base/spelling';
import { plainLine } from './plain-text';

/** A parser for a flag that may be given many times. */
export const repeatable =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: readonly T[] = []): T[] => [...earlier, parse(text)];

export function suggestion(word: string, candidates: Iterable<string>): string {
  const [near] = nearest(word, candidates);
  return near === undefined ? '' : ` Did you mean ${near}?`;
}

export function unknownRuleMessage(code: string): string {
  const codes = allRules().map(rule => rule.code);
  return `There is no rule ${plainLine(code)}.${suggestion(code, codes)}`;
}

export function addInputOptions(command: Command): Command {
  return command
    .option('--stdin-filename <path>', 'read standard input as if it were this file')
    .option(
      '--exclude <pattern>',
      "skip what matches this pattern, in .gitignore's form; repeatable",
      repeatable(String),
    )
    .option('--no-ignore', 'do not skip what .gitignore files list');
}

export function targetOption(description: string): Option {
  const known = [...LANGUAGES, ...PRESET_NAMES];
  const parse = (name: string): string => {
    if (!known.includes(name))
      throw new InvalidArgumentError(
        `The targets are ${known.join(', ')}.${suggestion(name, known)}`,
      );
    return name;
  };
  return new Option('--target <name>', `${description}; repeatable`).argParser(repeatable(parse));
}

export const formatOption = (formats: readonly string[]): Option =>
  new Option('--format <format>', 'how to print the results').choices(formats).default('text');

export function examples(...rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([line]) => line.length));
  return `\nExamples:\n${rows.map(([line, meaning]) => `  ${line.padEnd(width)}   ${meaning}`).join('\n')}`;
}
