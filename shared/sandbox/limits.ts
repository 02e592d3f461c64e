/** What one firm may ask of a sandbox. A refusal names the limit by its key. */
export const LIMITS = {
  openRuns: 20,
  requestsPerMinute: 6_000,
  /** As sent. Lambda takes 6 MB, and base64 adds a third. */
  requestBytes: 4_000_000,
  unzippedBytes: 32_000_000,
  stepsPerRun: 250_000,
  expectationsPerRun: 5_000,
  symbolsPerRun: 500,
  symbolsPerLiveRun: 500,
  guestsPerRun: 20,
  stepsPerRequest: 1_000,
  /** As queued. An SQS message holds 1 MiB. */
  stepBytesPerRequest: 900_000,
  /** Steps sent into one live run. */
  liveStepsPerRun: 1_000_000,
  /** Day changes sent into one live run. */
  daysPerRun: 100,
  /** Circuit breakers sent into one live run. */
  breakersPerRun: 100,
  /** Moves and changes of speed. */
  movesPerRun: 100_000,
  speed: 100_000,
  /** Each firm's, that have sent a request. */
  gatewaysPerRun: 1_000,
  messageBytesPerRequest: 1_000_000,
  /** The wire messages that are kept for each firm. Later ones are only counted. */
  messagesPerRun: 50_000,
  messageBytesPerRun: 32_000_000,
  /** A run is put in `error` when a symbol passes this. */
  eventsPerSymbol: 5_000_000,
  /** A longer `wait` is cut to this. API Gateway gives up after 29 seconds. */
  waitSeconds: 20,
  eventsPerPage: 5_000,
  /** Lambda answers with at most 6 MB, and quoting JSON as a string adds up to a third. */
  answerBytes: 4_400_000,
  /** A run that is still open after this long is stopped. */
  openDays: 7,
  /** How long an ended run is kept. */
  keptDays: 7,
};

export type Limits = typeof LIMITS;
