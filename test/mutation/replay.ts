// Most of a test's time goes on reading YAML and comparing. So its calls to the engine are recorded once, and a mutant
// meets the test itself only if it answers those calls differently.
import type { Engine } from '../../shared/engine/engine.ts';
import type { EngineSetup } from '../../shared/engine/state/market.ts';
import type { MarketEvent } from '../../shared/market/events.ts';

type EngineClass = typeof Engine;
type Call = [method: string | symbol, args: unknown[], answer: string | undefined];

export interface Recording {
  sessions: { setup: EngineSetup; calls: Call[]; events: MarketEvent[] }[];
  /** The test reopens an engine, which a replay would not do. */
  partial: boolean;
}

export function recorder(Plain: EngineClass, recording: Recording): EngineClass {
  return new Proxy(Plain, {
    get(_, key) {
      recording.partial ||= key === 'reopen';
      return Plain[key];
    },
    construct(_, [setup, sink]) {
      const session = { setup, calls: [], events: [] } as Recording['sessions'][number];
      recording.sessions.push(session);
      const engine = new Plain(setup, (event) => (session.events.push(event), sink(event)));
      return new Proxy(engine, {
        get(_, key) {
          if (typeof engine[key] !== 'function') return engine[key];
          return (...args: unknown[]) => {
            const answer = engine[key](...args);
            session.calls.push([key, args, JSON.stringify(answer)]);
            return answer;
          };
        },
      });
    },
  });
}

function isSame(a: object, b: object | undefined): boolean {
  if (!b) return false;
  for (const key in a)
    if (a[key] !== b[key] && JSON.stringify(a[key]) !== JSON.stringify(b[key])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

export function replaysAlike(Mutated: EngineClass, { sessions }: Recording): boolean {
  return sessions.every(({ setup, calls, events }) => {
    let [next, alike] = [0, true];
    try {
      const engine = new Mutated(setup, (event) => (alike &&= isSame(event, events[next++])));
      for (const [method, args, answer] of calls) {
        if (JSON.stringify(engine[method](...args)) !== answer || !alike) return false;
      }
    } catch {
      return false;
    }
    return alike && next === events.length;
  });
}
