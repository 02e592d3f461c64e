import { namesOf, queueUrlBeside } from '../shared/adapters/aws/names.ts';

/** The environment that the stacks give both functions. */
export interface Settings {
  DEPLOYMENT: string;
  TABLE_NAME: string;
  DEAD_LETTERS_URL: string;
}

export interface MatcherSettings extends Settings {
  HALT_AUCTION_ARN: string;
  TIMER_ARN: string;
}

export function laneUrls({ DEPLOYMENT, DEAD_LETTERS_URL }: Settings): (lane: string) => string {
  return (lane) => queueUrlBeside(DEAD_LETTERS_URL, namesOf(DEPLOYMENT).queue(lane));
}

/** Takes the place of a call that the function's role does not allow, and keeps that client out of its bundle. */
export function notGranted(): never {
  throw new Error("This function's role does not allow that call.");
}
