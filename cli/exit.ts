export const EXIT = { held: 0, expectationFailed: 1, badInput: 2, serverRefused: 3, bug: 70 } as const;

/** Ends the command with this message on standard error, and no stack trace. */
export class CliError extends Error {
  override readonly name = 'CliError';

  constructor(
    message: string,
    readonly status: number = EXIT.badInput,
  ) {
    super(message);
  }
}
