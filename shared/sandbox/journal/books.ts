import { Locks } from '../locks.ts';
import { Recent } from '../recent.ts';
import { Book } from './book.ts';
import type { Journal } from './journal.ts';

/** Books are weighed by their events, which bound the orders that they remember. */
const CACHE_WEIGHT = 3_000_000;
const EMPTY_BOOK_WEIGHT = 2_000;

/** The books that this process has open. They are only a cache: each use starts by catching up with the store. */
export class Books {
  readonly #open = new Recent<Book>(CACHE_WEIGHT);
  readonly #locks = new Locks();

  /** One use of a book at a time. `work` must commit all that it changes; if it throws, the book is forgotten. */
  use<Result>(journal: Journal, work: (book: Book) => Result | Promise<Result>): Promise<Result> {
    const key = journal.partition;
    return this.#locks.hold(key, async () => {
      const book = this.#open.get(key) ?? new Book(journal);
      this.#open.delete(key);
      await book.refresh();
      const result = await work(book);
      this.#open.set(key, book, EMPTY_BOOK_WEIGHT + book.engine.seq);
      return result;
    });
  }
}
