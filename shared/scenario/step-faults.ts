// `StepReader` stops at a step's first fault, which keeps a good file fast. This finds the rest, by having it read
// the parts of a faulty step one by one.
import { START_OF_DAY } from '../market/calendar.ts';
import type { MarketTime } from '../market/time.ts';
import { Fault, FaultList, SyntaxFault, type Path } from './fault.ts';
import type { Head } from './head.ts';
import { LIMITS } from './limits.ts';
import { readPattern } from './patterns.ts';
import { ACTIONS, stepSchema } from './schema.ts';
import { StepReader, TOO_MANY_STEPS, type StepContext } from './steps.ts';
import type { Source } from './syntax/source.ts';
import { isMapping } from './syntax/yaml.ts';
import { faultsOf } from './values.ts';

/** Stands in for a symbol or an id that is faulty or beside the point. */
const ANY = 'ANY';

function faultIn(read: () => unknown): Fault | undefined {
  try {
    read();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
  return undefined;
}

/** The step's first fault, with a path from the step. */
function tryStep(reader: StepReader, step: unknown): Fault | undefined {
  const fault = faultIn(() => reader.read(step));
  return fault && new Fault(fault.message, fault.path.slice(2));
}

/** Taking a key out only widens what a pattern may match, so it makes no new fault. */
function* patternFaults(written: unknown, at: Path): Generator<Fault> {
  const fault = faultIn(() => readPattern(written, at));
  if (!fault) return;
  yield fault;
  if (!isMapping(written) || fault.path.length === at.length) return;
  const { [String(fault.path[at.length])]: _, ...rest } = written;
  if (Object.keys(rest).length > 0) yield* patternFaults(rest, at);
}

/** The faults of the ports and patterns in an action, which its other keys have no bearing on. */
function* partFaults(spare: StepReader, written: unknown, at: Path): Generator<Fault> {
  if (!isMapping(written)) return;
  const fault = written.port !== undefined && tryStep(spare, { cancel: { id: ANY, port: written.port } });
  if (fault) yield new Fault(fault.message, [...at, 'port']);
  if (at.length > 1 || (at[0] !== 'expect' && at[0] !== 'await')) return;
  yield* partFaults(spare, written.order, [...at, 'order']);
  for (const key of ['events', 'none'])
    for (const [index, pattern] of (Array.isArray(written[key]) ? (written[key] as unknown[]) : []).entries())
      yield* patternFaults(pattern, [...at, key, index]);
}

/** Reads steps to the end, or until it has more faults than are reported. */
export class StepChecker {
  readonly reader: StepReader;
  readonly faults = new FaultList();
  private readonly context: StepContext;
  private faultySteps = 0;

  constructor(
    context: StepContext,
    private readonly doubted: Head['doubted'],
  ) {
    // The parts of a faulty step put the reader's count out, and then no line is needed.
    const lineOf = (path: Path) => (this.faultySteps > 0 ? null : context.lineOf(path));
    this.context = { ...context, lineOf, symbols: context.symbols.length > 0 ? context.symbols : [ANY] };
    this.reader = new StepReader(this.context);
  }

  readAll(source: Source): void {
    try {
      for (let index = 0; index < source.stepCount; index++) {
        const { time } = this.reader;
        const written = source.step(index);
        const first = tryStep(this.reader, written);
        if (!first) continue;
        this.faultySteps++;
        const tooLong = first.message.startsWith(TOO_MANY_STEPS);
        this.keep(index, tooLong ? [first] : this.faultsOfStep(written, first, index === 0 ? null : time));
        this.faults.cutShort = this.faultySteps >= LIMITS.faultySteps;
        if (tooLong || this.faults.full) return;
      }
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      this.faults.add(error);
    }
  }

  /** A place has one fault. */
  private keep(index: number, faults: Iterable<Fault>): void {
    const places = new Set<string>();
    for (const { message, path } of faults) {
      const place = JSON.stringify(path);
      const key = path.at(-1);
      if (places.has(place) || ((key === 'symbol' || key === 'port') && this.doubted.has(key))) continue;
      places.add(place);
      this.faults.add(new Fault(message, ['steps', index, ...path]));
      if (this.faults.full) return;
    }
  }

  /** `time` is the clock before the step, or null before the first. */
  private *faultsOfStep(step: unknown, first: Fault, time: MarketTime | null): Generator<Fault> {
    const { reader } = this;
    if (!isMapping(step)) {
      reader.time = START_OF_DAY;
      yield first;
      return;
    }
    const strayKey = Object.keys(step).some((key) => !Object.hasOwn(stepSchema.shape, key));
    const actions = ACTIONS.filter((action) => step[action] !== undefined);

    reader.time = time ?? START_OF_DAY;
    const ofTime = step.at === undefined ? undefined : tryStep(reader, { at: step.at });
    // Where the clock is in doubt, any later time may be right.
    if (ofTime || step.nextDay !== undefined || (strayKey && actions.length === 0))
      reader.time = START_OF_DAY;

    const needsSymbol = actions.some((action) => action !== 'nextDay' && action !== 'circuitBreaker');
    const ofSymbol = tryStep(reader, { symbol: step.symbol, ...(needsSymbol && { resume: null }) });
    const blameless = step.symbol === undefined && (strayKey || this.doubted.has('symbol'));
    for (const fault of [first, ofTime, ofSymbol])
      if (fault && !(blameless && fault.message === ofSymbol?.message)) yield fault;
    yield* faultsOf(stepSchema, step);

    const symbol = ofSymbol
      ? ANY
      : String(step.symbol ?? this.context.symbols[0])
          .trim()
          .toUpperCase();
    const spare = new StepReader({ ...this.context, symbols: [symbol] });
    for (const action of actions) {
      yield* partFaults(spare, step[action], [action]);
      const fault = action !== 'nextDay' && tryStep(spare, { [action]: step[action] });
      if (fault && !(ofSymbol && fault.path.at(-1) === 'symbol')) yield fault;
    }
  }
}
