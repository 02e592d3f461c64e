import { LIMITS } from './limits.ts';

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

/** Several faults of one document. It keeps one more than are reported, to know that there are more. */
export class FaultList extends Error {
  readonly items: (Fault | SyntaxFault)[] = [];
  /** The search ended before the document did. */
  cutShort = false;

  /** The faults of a document's parts together, each of which had its own limit. */
  static of(...parts: FaultList[]): FaultList {
    const all = new FaultList();
    all.items.push(...parts.flatMap(({ items }) => items));
    all.cutShort = parts.some(({ cutShort }) => cutShort);
    return all;
  }

  get full(): boolean {
    return this.cutShort || this.items.length > LIMITS.faults;
  }

  add(fault: Fault | SyntaxFault): void {
    if (!this.full) this.items.push(fault);
  }

  addAll(faults: Iterable<Fault>): void {
    for (const fault of faults) {
      if (this.full) return;
      this.items.push(fault);
    }
  }
}
