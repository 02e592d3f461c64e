interface Place {
  file?: string;
  line?: number;
  column?: number;
}

function placed(problem: string, { file, line, column }: Place): string {
  const where = file === undefined ? line && `line ${line}` : [file, line, column].filter(Boolean).join(':');
  return where ? `${where}: ${problem}` : problem;
}

/**
 * A fault in something that a user wrote. Its message names the place and the cause. Where there are several, it has
 * a line for each, and `problem` and `place` are those of the first.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly #later: readonly InputError[];

  /** `more` says that the search stopped at its limit. */
  constructor(
    readonly problem: string,
    readonly place: Place = {},
    { later = [], more = false }: { later?: readonly InputError[]; more?: boolean } = {},
  ) {
    const stopped = more
      ? [placed('stopped here; mend these to see any more faults', { file: place.file })]
      : [];
    super([placed(problem, place), ...later.map(({ message }) => message), ...stopped].join('\n'));
    this.#later = later;
  }

  /** Each fault by itself, in the order of the text. */
  get faults(): [InputError, ...InputError[]] {
    return [new InputError(this.problem, this.place), ...this.#later];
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
