/** The keys and list positions that lead to a value. */
export type Path = readonly PropertyKey[];

/** A problem at a path. Whoever knows the text turns it into an `InputError` with a line. */
export class Fault extends Error {
  constructor(
    problem: string,
    readonly path: Path = [],
  ) {
    super(problem);
  }
}

/** A problem at an offset in the text. */
export class SyntaxFault extends Error {
  constructor(
    problem: string,
    readonly offset: number,
  ) {
    super(problem);
  }
}
