import type { Piece } from './order.ts';
import { PriceList } from './price-list.ts';
import { ABSENT, type Sided } from './sided.ts';

/** One price. Its queue has the pieces shown at this price by time, then the others by time: Rule 4757(a)(1). */
export class Level {
  lower: Level | null = null;
  higher: Level | null = null;
  first: Piece | null = null;
  lastShown: Piece | null = null;
  last: Piece | null = null;
  /** Shares displayed at this price, wherever they are ranked. */
  shown = 0;
  shownByPegs = 0;

  constructor(readonly price: Sided) {}

  get empty(): boolean {
    return this.first === null && this.shown === 0;
  }
}

/** The best price, from this level down, at which so many shares are displayed. */
function bestShowing(from: Level | null, shares: number): Sided {
  let level = from;
  while (level !== null && level.shown < shares) level = level.lower;
  return level === null ? ABSENT : level.price;
}

const RECENT_SLOTS = 251;

/** One side's resting orders. */
export class HalfBook {
  readonly levels = new PriceList<Level>();
  /** Its owner sets this while it is empty. */
  roundLot = 1;
  /** The best price at which a round lot is displayed. */
  quote: Sided = ABSENT;
  /** Levels by their price, to spare most orders a search. An empty one is no longer in `levels`. */
  private readonly recent = new Array<Level | undefined>(RECENT_SLOTS).fill(undefined);
  /** At each level, the displayed and the hidden piece that last went in ahead of newer ones. */
  private readonly inserted = { shown: new WeakMap<Level, Piece>(), hidden: new WeakMap<Level, Piece>() };

  /** The best ranked price. */
  get best(): Sided {
    let level = this.levels.highest;
    while (level !== null && level.first === null) level = level.lower;
    return level === null ? ABSENT : level.price;
  }

  /** The best displayed price, odd lots included. */
  get bestShown(): Sided {
    return bestShowing(this.levels.highest, 1);
  }

  /** The quote without pegged orders, which must not follow one another. */
  get unpeggedQuote(): Sided {
    let level = this.levels.highest;
    while (level !== null && level.shown - level.shownByPegs < this.roundLot) level = level.lower;
    return level === null ? ABSENT : level.price;
  }

  shownAt(price: Sided): number {
    return this.levels.get(price)?.shown ?? 0;
  }

  /** The pieces ranked above `price`, in priority. */
  above(price: Sided = ABSENT): Piece[] {
    const pieces: Piece[] = [];
    for (const level of this.levels.above(price)) {
      for (let piece = level.first; piece !== null; piece = piece.next) pieces.push(piece);
    }
    return pieces;
  }

  add(piece: Piece): void {
    const level = this.levelAt(piece.ranked);
    const shownHere = piece.displayed !== null && piece.displayed === piece.ranked;
    const last = shownHere ? level.lastShown : level.last;
    const isNewest = last === null || last.ref < piece.ref || (!shownHere && last === level.lastShown);
    const previous = isNewest ? last : this.olderThan(piece, level, shownHere);
    const next = previous === null ? level.first : previous.next;
    piece.level = level;
    piece.previous = previous;
    piece.next = next;
    if (previous === null) level.first = piece;
    else previous.next = piece;
    if (next === null) level.last = piece;
    else next.previous = piece;
    if (shownHere && isNewest) level.lastShown = piece;
    this.show(piece, level, piece.qty);
  }

  /** Takes `qty` shares from a piece, which leaves the book if that is all of them. */
  reduce(piece: Piece, qty: number): void {
    const level = piece.level as Level;
    piece.qty -= qty;
    this.show(piece, level, -qty);
    if (piece.qty > 0) return;

    const { previous, next } = piece;
    if (previous === null) level.first = next;
    else previous.next = next;
    if (next === null) level.last = previous;
    else next.previous = previous;
    if (level.lastShown === piece) level.lastShown = previous;
    piece.level = piece.previous = piece.next = null;
    this.dropIfEmpty(level);
  }

  /** The piece that one with an old timestamp goes behind. They come oldest first, so each search resumes the last. */
  private olderThan(piece: Piece, level: Level, shownHere: boolean): Piece | null {
    const inserted = this.inserted[shownHere ? 'shown' : 'hidden'];
    const earlier = inserted.get(level);
    inserted.set(level, piece);
    const resumes =
      earlier?.level === level &&
      earlier.ref < piece.ref &&
      (earlier.displayed === earlier.ranked) === shownHere;
    let previous = resumes ? earlier : shownHere ? null : level.lastShown;
    let next = previous === null ? level.first : previous.next;
    while (next !== null && next.ref < piece.ref) [previous, next] = [next, next.next];
    return previous;
  }

  private show(piece: Piece, rankedLevel: Level, change: number): void {
    if (piece.displayed === null) return;
    const level = piece.displayed === piece.ranked ? rankedLevel : this.levelAt(piece.displayed);
    level.shown += change;
    if (piece.order.pegged) level.shownByPegs += change;
    if (level.shown >= this.roundLot) {
      if (level.price > this.quote) this.quote = level.price;
    } else if (level.price === this.quote) {
      this.quote = bestShowing(level, this.roundLot);
    }
    if (level !== rankedLevel) this.dropIfEmpty(level);
  }

  private levelAt(price: Sided): Level {
    const slot = Math.abs(price) % RECENT_SLOTS;
    const recent = this.recent[slot];
    if (recent !== undefined && recent.price === price && !recent.empty) return recent;
    return (this.recent[slot] = this.levels.get(price) ?? this.levels.insert(new Level(price)));
  }

  private dropIfEmpty(level: Level): void {
    if (level.empty) this.levels.remove(level);
  }
}
