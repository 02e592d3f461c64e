import { announce } from '../announce.ts';
import type { Wait } from '../clock.ts';
import { endGathering } from '../gathering.ts';
import type { Replica } from '../journal/replica.ts';
import { groupOf, type Address } from '../queue.ts';
import { FORMAT } from '../records.ts';
import type { Sandbox } from '../sandbox.ts';

/** Does what the book's last entry asked for, unless this process already has. */
export async function settle(sandbox: Sandbox, replica: Replica): Promise<void> {
  if (!replica.owed) return;
  const { clock, runs } = sandbox;
  const { auctions = [], answers = [], timer, results, release, prompt, progress, gathered } = replica.owed;
  const { setup, symbol } = replica.journal;
  const address: Address = { format: FORMAT, run: setup.id, symbol, lane: replica.listing.lane };
  const start = (what: string): { name: string; group: string } => {
    const plain = symbol.replace(/[^A-Z0-9]/g, (sign) => `_${sign.charCodeAt(0).toString(16)}`);
    return { name: `${setup.id}-${plain}-${what}`, group: groupOf(address) };
  };
  const wait = (dueAt: number): Wait => ({
    dueAt,
    waitSeconds: Math.max(0, Math.ceil((dueAt - clock.now()) / 1000)),
  });

  for (const { auction, cause, period } of auctions) {
    const first = { ...period, ...wait(period.dueAt) };
    await clock.startAuction({ ...start(`auction-${auction}`), address, auction, cause, period: first });
  }
  for (const [token, answer] of answers)
    await clock.answer(token, 'dueAt' in answer ? { ...answer, ...wait(answer.dueAt) } : answer);
  if (timer !== undefined) {
    const message = { ...address, kind: 'wake', dueAt: timer } as const;
    await clock.startTimer({ ...start(`timer-${replica.version}`), ...wait(timer), message });
  }
  // Results go first, so that a run that has ended has them all.
  if (results) await runs.addResults(setup, symbol, replica.version, results);
  const run = (release ?? prompt) && (await runs.noteAwaits(setup, release, prompt));
  if (run && release) await announce(sandbox, run);
  if (progress) await runs.report(setup, symbol, progress, clock.now());
  if (gathered) await endGathering(sandbox, setup, symbol);
  replica.owed = null;
}
