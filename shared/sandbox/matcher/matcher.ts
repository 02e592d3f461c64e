import { ConflictError } from '../journal/replica.ts';
import { LAST_ATTEMPT, groupOf, type BatchResult, type Delivery, type Message } from '../queue.ts';
import { FORMAT, LaterFormatError } from '../records.ts';
import { listingOf } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { UnplayableError } from './player.ts';
import { Turn } from './turn.ts';

const KINDS: Message['kind'][] = ['steps', 'wake', 'sync', 'stop', 'period-watch', 'period-end'];
const TRIES_AFTER_CONFLICT = 3;

function read({ body, group }: Delivery): Message {
  let message: Message | null = null;
  try {
    message = JSON.parse(body) as Message | null;
  } catch {
    // Refused below, with all else that is no message.
  }
  // During an upgrade, the next delivery may reach a matcher that knows the format.
  if (message && message.format > FORMAT) throw new LaterFormatError(message.format);
  if (!message || !KINDS.includes(message.kind) || groupOf(message) !== group)
    throw new UnplayableError('Its body is not a message for this run and symbol.');
  if (message.kind === 'steps' && !Array.isArray(message.steps))
    throw new UnplayableError('It has no steps.');
  return message;
}

async function apply(sandbox: Sandbox, deliveries: Delivery[]): Promise<void> {
  const messages = deliveries.map(read);
  const { run: id, symbol } = messages[0] as Message;
  for (let tries = 0; ; tries++) {
    const run = await sandbox.runs.get(id);
    if (!run || run.state.status === 'error') {
      for (const message of messages)
        if ('token' in message) await sandbox.clock.answer(message.token, { state: 'stopped' });
      return;
    }
    if (!listingOf(run.setup, symbol)) throw new UnplayableError('The run has no such symbol.');
    try {
      const journal = sandbox.journal(run.setup, symbol);
      return await sandbox.replicas.use(journal, (replica) => new Turn(sandbox, run, replica).take(messages));
    } catch (error) {
      if (!(error instanceof ConflictError) || tries === TRIES_AFTER_CONFLICT) throw error;
    }
  }
}

/** Puts the run in `error`, so that it cannot go on without the message. */
async function abandon(sandbox: Sandbox, { group }: Delivery, cause: string): Promise<void> {
  const [id = '', symbol = ''] = group.split('/');
  const run = await sandbox.runs.get(id);
  const error = `A message for ${symbol} could not be applied, so the run has ended. ${cause}`;
  if (run) await sandbox.runs.fail(run.setup, error, sandbox.clock.now());
}

/** Gives the cause if the message had to be abandoned, and throws if it should come again. */
async function applyAlone(sandbox: Sandbox, delivery: Delivery): Promise<string | null> {
  // It is not tried again: what failed before may be a time-out or a crash, which nothing here would catch.
  let cause = `It failed ${LAST_ATTEMPT - 1} times.`;
  if (delivery.attempt < LAST_ATTEMPT) {
    try {
      await apply(sandbox, [delivery]);
      return null;
    } catch (error) {
      if (!(error instanceof UnplayableError)) throw error;
      sandbox.onError(error, { group: delivery.group, attempt: delivery.attempt });
      cause = error.message;
    }
  }
  await abandon(sandbox, delivery, cause);
  return cause;
}

async function matchGroup(sandbox: Sandbox, deliveries: Delivery[], result: BatchResult): Promise<void> {
  if (deliveries.length > 1 && deliveries.every(({ attempt }) => attempt < LAST_ATTEMPT)) {
    try {
      return await apply(sandbox, deliveries);
    } catch {
      // Taking them one by one finds the message at fault, and keeps those before it.
    }
  }
  for (const [index, delivery] of deliveries.entries()) {
    try {
      const cause = await applyAlone(sandbox, delivery);
      if (cause !== null) result.dead.push({ id: delivery.id, cause });
    } catch (error) {
      sandbox.onError(error, { group: delivery.group, attempt: delivery.attempt });
      result.retry.push(...deliveries.slice(index).map(({ id }) => id));
      return;
    }
  }
}

/** Applies a batch from the queue, with one commit for each group. It never throws. */
export async function matchBatch(sandbox: Sandbox, deliveries: Delivery[]): Promise<BatchResult> {
  const groups = new Map<string, Delivery[]>();
  for (const delivery of deliveries) {
    if (!groups.get(delivery.group)?.push(delivery)) groups.set(delivery.group, [delivery]);
  }
  const result: BatchResult = { retry: [], dead: [] };
  await Promise.all([...groups.values()].map((group) => matchGroup(sandbox, group, result)));
  return result;
}
