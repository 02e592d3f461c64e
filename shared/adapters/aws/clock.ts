import { SendTaskSuccessCommand, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { type Clock, realTime } from '../../sandbox/clock.ts';
import { CLIENT_SETTINGS, isNamed } from './client.ts';

/** The ARNs of the two state machines. */
export interface Machines {
  haltAuction: string;
  timer: string;
}

/** The clock on Step Functions. The machines themselves are in infra/machines.ts. */
export function openClock(
  machines: Machines,
  urlOf: (lane: string) => string,
  client = new SFNClient(CLIENT_SETTINGS),
): Clock {
  async function start(stateMachineArn: string, name: string, lane: string, rest: object): Promise<void> {
    const input = JSON.stringify({ ...rest, queueUrl: urlOf(lane) });
    try {
      await client.send(new StartExecutionCommand({ stateMachineArn, name, input }));
    } catch (error) {
      if (!isNamed(error, 'ExecutionAlreadyExists')) throw error;
    }
  }

  return {
    ...realTime,
    startAuction: ({ name, ...rest }) => start(machines.haltAuction, name, rest.address.lane, rest),
    startTimer: ({ name, ...rest }) => start(machines.timer, name, rest.message.lane, rest),
    async answer(taskToken, answer) {
      try {
        await client.send(new SendTaskSuccessCommand({ taskToken, output: JSON.stringify(answer) }));
      } catch (error) {
        // AWS says TaskTimedOut of a closed token, and LocalStack InvalidToken.
        if (!isNamed(error, 'TaskTimedOut', 'InvalidToken', 'TaskDoesNotExist')) throw error;
      }
    },
  };
}
