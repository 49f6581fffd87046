import { InvalidArgumentError, Option } from 'commander';
import { Analysis } from '../analysis';
import { parseVersion, type Version } from '../language/versions';
import { nodePlatform } from '../node/platform';
import type { Settings } from '../project/settings';

/** 1 is for errors found, a file not formatted, a breaking change or a refused preview. */
export const EXIT = { fine: 0, found: 1, usage: 2 } as const;

/** Ends the command with a message on standard error. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: number = EXIT.usage,
  ) {
    super(message);
  }
}

function versionArgument(text: string): Version {
  const version = parseVersion(text);
  if (version === undefined) throw new InvalidArgumentError('Write it as 0.31 or 0.29.2.');
  return version;
}

export const uniffiOption = (): Option => new Option('--uniffi <version>', 'use this UniFFI version (0.31 or 0.29.2), not the detected one').argParser(versionArgument);

/** `flags` win over Cargo metadata. */
export const createAnalysis = (flags: Settings): Analysis => new Analysis(nodePlatform(__dirname), () => flags);
