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

/** Lets the command go on, and end with at least this status. */
export function exitWith(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.fine), status);
}
