/** How the messages of `udl diff` name a file and a git ref. */
import { CommandError } from '../exit';
import { displayPath, plainLine } from '../terminal';

export const shownPath = (path: string): string => plainLine(displayPath(path));

export const shownRef = (ref: string): string => `\`${plainLine(ref)}\``;

export const errorAbout = (path: string, message: string): CommandError =>
  new CommandError(`${shownPath(path)}: ${message}`);
