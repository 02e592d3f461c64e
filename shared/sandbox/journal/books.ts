import { Recent } from '../recent.ts';
import { Book } from './book.ts';
import type { Journal } from './journal.ts';

/** Books are weighed by their events, which bound the orders that they remember. */
const CACHE_WEIGHT = 3_000_000;
const EMPTY_BOOK_WEIGHT = 2_000;

/** The books that this process has open. They are only a cache: each use starts by catching up with the store. */
export class Books {
  readonly #open = new Recent<Book>(CACHE_WEIGHT);
  readonly #turns = new Map<string, Promise<unknown>>();

  /** One use of a book at a time. `work` must commit all that it changes; if it throws, the book is forgotten. */
  use<Result>(journal: Journal, work: (book: Book) => Result | Promise<Result>): Promise<Result> {
    const key = journal.partition;
    const take = async (): Promise<Result> => {
      const book = this.#open.get(key) ?? new Book(journal);
      this.#open.delete(key);
      try {
        await book.refresh();
        const result = await work(book);
        this.#open.set(key, book, EMPTY_BOOK_WEIGHT + book.engine.seq);
        return result;
      } finally {
        if (this.#turns.get(key) === turn) this.#turns.delete(key);
      }
    };
    const turn: Promise<Result> = this.#turns.get(key)?.then(take, take) ?? take();
    this.#turns.set(key, turn);
    return turn;
  }
}
