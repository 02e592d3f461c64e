export const CONTEXT = { functionName: 'test', awsRequestId: '1', getRemainingTimeInMillis: () => 10_000 };

/** Catches the logs and metrics that Powertools writes, and gives them parsed. Call it outside any test. */
export function written() {
  let lines;
  beforeEach(() => {
    lines = [];
    for (const stream of [process.stdout, process.stderr])
      jest.spyOn(stream, 'write').mockImplementation((line) => lines.push(line) > 0);
  });
  afterEach(() => jest.restoreAllMocks());
  return () => lines.map((line) => JSON.parse(line));
}
