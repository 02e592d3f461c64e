/** A fault in something that a user wrote. Its message names the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problem: string,
    readonly place: { file?: string; line?: number; column?: number } = {},
  ) {
    const { file, line, column } = place;
    const where =
      file === undefined ? line && `line ${line}` : [file, line, column].filter(Boolean).join(':');
    super(where ? `${where}: ${problem}` : problem);
  }
}

/** Words that name options. Each caller has its own names for them, such as a command's flags. */
export type Wording = (option: (name: string) => string) => string;

/** A fault that the user mends by giving an option, or another value for one. */
export class OptionError extends InputError {
  constructor(
    readonly wording: Wording,
    place?: InputError['place'],
  ) {
    super(
      wording((name) => `the option "${name}"`),
      place,
    );
  }
}

/** Tells a text file's encoding from its first bytes: a byte-order mark, or the zero bytes of ASCII in UTF-16. */
export function encodingOf(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
