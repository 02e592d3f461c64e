import type { Period } from '../shared/sandbox/clock.ts';

// The two machines in Amazon States Language. The comment on `Clock` gives what they say to the matcher.

const SEND = 'arn:${Partition}:states:::sqs:sendMessage';

/** Each period, with its name in Rule 4120 or 4754. A pause, a halt and a circuit breaker share the first three. */
export const PERIODS: Record<Period['state'], string> = {
  initial: 'Initial Display Only Period',
  extended: 'Extended Display Only Period',
  further: 'Further Extension',
  'pre-launch': 'Pre-Launch Period',
  'luld-close': 'LULD Closing Cross',
  'hybrid-close': 'Hybrid Closing Cross',
};

const NEXT = 'What follows?';
const ANSWER_SECONDS = 120;
/** An hour or more of tries. A failed execution can then be redriven. */
const KEEP_TRYING = {
  ErrorEquals: ['States.ALL'],
  IntervalSeconds: 1,
  MaxDelaySeconds: 120,
  MaxAttempts: 40,
};

function toQueue(message: object): object {
  return {
    'QueueUrl.$': '$.queueUrl',
    'MessageGroupId.$': '$.group',
    // A task that is tried again has a new token, which SQS must not drop as a duplicate.
    'MessageDeduplicationId.$': "States.Format('{}-{}', States.UUID(), $$.State.RetryCount)",
    ...message,
  };
}

function ask(kind: 'period-watch' | 'period-end'): object {
  const address = ['format', 'run', 'symbol', 'lane'].map((name): [string, string] => [
    `${name}.$`,
    `$.address.${name}`,
  ]);
  return {
    Type: 'Task',
    Resource: `${SEND}.waitForTaskToken`,
    Parameters: toQueue({
      MessageBody: {
        ...Object.fromEntries(address),
        kind,
        'auction.$': '$.auction',
        'turn.$': '$.period.turn',
        ...(kind === 'period-watch' && { 'dueAt.$': '$.period.dueAt' }),
        'token.$': '$$.Task.Token',
      },
    }),
    ResultPath: '$.period',
    Next: NEXT,
  };
}

function period(name: string): [string, object][] {
  const [wait, end] = [`${name}: wait`, `${name}: end`];
  return [
    [
      name,
      {
        Type: 'Choice',
        Choices: [{ Variable: '$.period.waitSeconds', NumericGreaterThan: 0, Next: wait }],
        Default: end,
      },
    ],
    [
      wait,
      {
        Comment: 'A Wait state cannot be cut short. This one can: the matcher answers on an early release.',
        ...ask('period-watch'),
        TimeoutSecondsPath: '$.period.waitSeconds',
        Retry: [{ ErrorEquals: ['States.Timeout'], MaxAttempts: 0 }, KEEP_TRYING],
        Catch: [{ ErrorEquals: ['States.Timeout'], ResultPath: null, Next: end }],
      },
    ],
    [end, { ...ask('period-end'), TimeoutSeconds: ANSWER_SECONDS, Retry: [KEEP_TRYING] }],
  ];
}

export const HALT_AUCTION = {
  Comment:
    'One auction: after a pause, a halt or a circuit breaker, or for an IPO. The engine decides; this machine moves the clock.',
  StartAt: NEXT,
  States: {
    [NEXT]: {
      Type: 'Choice',
      Choices: Object.entries({ ...PERIODS, released: 'Released', stopped: 'Run Stopped' }).map(
        ([state, Next]) => ({ Variable: '$.period.state', StringEquals: state, Next }),
      ),
      Default: 'Unknown Period',
    },
    ...Object.fromEntries(Object.values(PERIODS).flatMap(period)),
    Released: { Type: 'Succeed' },
    'Run Stopped': { Type: 'Succeed' },
    'Unknown Period': {
      Type: 'Fail',
      Error: 'UnknownPeriod',
      Cause: 'The matcher is newer than this machine.',
    },
  },
};

export const TIMER = {
  Comment: 'Wakes the matcher once, for one deadline.',
  StartAt: 'Wait',
  States: {
    Wait: { Type: 'Wait', SecondsPath: '$.waitSeconds', Next: 'Wake' },
    Wake: {
      Type: 'Task',
      Resource: SEND,
      Parameters: toQueue({ 'MessageBody.$': '$.message' }),
      Retry: [KEEP_TRYING],
      End: true,
    },
  },
};
