/** Lets this process do one piece of work at a time under each name, in the order asked. */
export class Locks {
  readonly #last = new Map<string, Promise<unknown>>();

  hold<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const done: Promise<Result> = (this.#last.get(name)?.then(work, work) ?? work()).finally(() => {
      if (this.#last.get(name) === done) this.#last.delete(name);
    });
    this.#last.set(name, done);
    return done;
  }
}
