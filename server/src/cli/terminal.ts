/** Results go to standard output, and all else to standard error. */
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types';
import type { Files, Finding } from '../analysis';
import { codeFrame, paintOf } from './code-frame';
import { showWithoutFixes } from './finding';
import { plain, plainLines } from './plain-text';

export { displayPath } from './finding';
export { plain, plainLine } from './plain-text';

export const COLOUR_CHOICES = ['auto', 'always', 'never'] as const;
export type ColourChoice = (typeof COLOUR_CHOICES)[number];

let colourChoice: ColourChoice = 'auto';

export function chooseColour(choice: ColourChoice): void {
  colourChoice = choice;
}

function wantsColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (colourChoice !== 'auto') return colourChoice === 'always';
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
}

/** Functions that colour text for this stream, or leave it as it is. */
export const coloursFor = (stream: NodeJS.WriteStream): Colors =>
  picocolors.createColors(wantsColour(stream));

/** Prints a result as it is; the caller has made users' text in it plain. */
export function print(text: string): void {
  process.stdout.write(text);
}

/** Prints a file's text: byte for byte into a pipe or a file, and made plain on a terminal. */
export function printSource(text: string): void {
  print(process.stdout.isTTY ? plain(text) : text);
}

/** As `printSource`, for input that is handed back and may not be UTF-8. */
export function printBytes(bytes: Uint8Array): void {
  process.stdout.write(process.stdout.isTTY ? plain(Buffer.from(bytes).toString()) : bytes);
}

/** A line for the user on standard error. Users' text in it is made plain here. */
export function printMessage(message: string, label?: 'error' | 'warning' | 'note'): void {
  const lead = label
    ? `${paintOf(label === 'note' ? 'info' : label, coloursFor(process.stderr))(label)}: `
    : '';
  process.stderr.write(`${lead}${plainLines(message)}\n`);
}

/** Shows on standard error, as code frames, the findings that stop a command. */
export function printDiagnostics(files: Files, findings: readonly Finding[]): void {
  const colours = coloursFor(process.stderr);
  for (const finding of findings)
    process.stderr.write(`${codeFrame(showWithoutFixes(files, finding), colours)}\n`);
}

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;
