import { accessSync, constants, createWriteStream, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { TradingDate } from '../market/calendar.ts';
import type { Command } from '../market/commands.ts';
import { OptionError, InputError } from '../market/input.ts';
import { defaultPort } from '../market/port.ts';
import { DOLLAR, formatPrice, MAX_PRICE, type Price } from '../market/price.ts';
import type { Security } from '../market/security.ts';
import { LIMITS, mebibytes } from '../scenario/limits.ts';
import { grouped } from '../scenario/text.ts';
import type { Step } from '../scenario/types.ts';
import { ScenarioWriter } from '../scenario/write.ts';

const STEPS_PER_WRITE = 1000;
const EARLY_ORDERS = 101;

interface SavedStock {
  firstTrade?: Price;
  earlyPrices: Price[];
  /** How many orders have had each id. */
  uses: Map<string, number>;
}

/** No file gives the previous close. The first trade is the nearest thing, and then the middle of the first orders. */
function previousCloseOf({ firstTrade, earlyPrices }: SavedStock): Price {
  return firstTrade ?? earlyPrices.sort((a, b) => a - b)[earlyPrices.length >> 1] ?? DOLLAR;
}

function overLimit(most: string, opening = ''): OptionError {
  return new OptionError(
    (option) =>
      `${opening}a scenario may have at most ${most}; save less, with ${option('symbol')} or ${option('until')}`,
  );
}

/** Collects a replay's commands, and writes them as a scenario once the whole file has been read. */
export class Recording {
  private readonly steps: Step[] = [];
  private readonly tiers = new Map<string, Security['tier']>();
  private readonly stocks = new Map<string, SavedStock>();

  /** Refuses at once a path that could not be written, or that would destroy one of `inputs`. */
  constructor(
    private readonly path: string,
    inputs: string[],
  ) {
    let existing;
    try {
      accessSync(dirname(path), constants.W_OK);
      existing = statSync(path, { throwIfNoEntry: false });
    } catch {
      throw new InputError(`cannot save to ${path}: its folder is missing or can't be written`);
    }
    if (!existing) return;
    if (!existing.isFile()) throw new InputError(`cannot save to ${path}: it is not an ordinary file`);
    if (
      inputs
        .map((input) => statSync(input))
        .some(({ dev, ino }) => dev === existing.dev && ino === existing.ino)
    )
      throw new InputError(`cannot save to ${path}: it is being replayed`);
  }

  get length(): number {
    return this.steps.length;
  }

  list(symbol: string, tier: Security['tier']): void {
    this.tiers.set(symbol, tier);
  }

  newDay(): void {
    if (this.steps.length > 0)
      throw new OptionError((option) => `a second day starts here, and ${option('save')} writes only one`);
  }

  keep(symbol: string, command: Command): void {
    let stock = this.stocks.get(symbol);
    if (!stock) this.stocks.set(symbol, (stock = { earlyPrices: [], uses: new Map() }));
    if (this.stocks.size > LIMITS.symbols) throw overLimit(`${grouped(LIMITS.symbols)} symbols`);
    if (this.steps.length === LIMITS.steps) throw overLimit(`${grouped(LIMITS.steps)} steps`);

    const price = 'price' in command ? (command.price ?? 0) : 0;
    if (price > 0 && price <= MAX_PRICE) {
      if (command.action !== 'order' || command.tif === 'ioc') stock.firstTrade ??= price;
      else if (stock.earlyPrices.length < EARLY_ORDERS) stock.earlyPrices.push(price);
    } else if (command.action === 'print') {
      throw new InputError(`a scenario can't hold a trade at ${formatPrice(price)}`);
    }
    // A file may use an order's number again once the order has gone, and a scenario may not.
    if (command.action === 'order') stock.uses.set(command.id, (stock.uses.get(command.id) ?? 0) + 1);
    const use = 'id' in command ? (stock.uses.get(command.id) ?? 1) : 1;
    this.steps.push({
      symbol,
      command: 'id' in command && use > 1 ? { ...command, id: `${command.id}-${use}` } : command,
    });
  }

  async write(name: string, date: TradingDate): Promise<void> {
    if (this.steps.length === 0)
      throw new InputError(`cannot save to ${this.path}: the file has no orders or trades`);
    const draft = `${this.path}.${process.pid}.tmp`;
    try {
      await pipeline(this.text(name, date), createWriteStream(draft));
      if (statSync(draft).size > LIMITS.bytes)
        throw overLimit(mebibytes(LIMITS.bytes), `cannot save to ${this.path}: `);
      renameSync(draft, this.path);
    } catch (error) {
      rmSync(draft, { force: true });
      if (error instanceof InputError) throw error;
      throw new InputError(`cannot save to ${this.path}: ${(error as Error).message}`);
    }
  }

  private *text(name: string, date: TradingDate): Generator<string> {
    const securities = [...this.stocks].map(([symbol, stock]): Security => {
      const previousClose = previousCloseOf(stock);
      return {
        symbol,
        previousClose,
        tier: this.tiers.get(symbol) ?? 2,
        group: 'control',
        listing: 'nasdaq',
      };
    });
    const head = {
      name: name.slice(0, LIMITS.nameLength),
      date,
      seed: 0,
      securities,
      ports: [defaultPort('FIX')],
    };
    const writer = new ScenarioWriter(head, /\.ya?ml$/i.test(this.path) ? 'yaml' : 'json');
    yield writer.start();
    for (let at = 0; at < this.steps.length; at += STEPS_PER_WRITE)
      yield this.steps
        .slice(at, at + STEPS_PER_WRITE)
        .map((step) => writer.step(step))
        .join('');
    yield writer.end();
  }
}
