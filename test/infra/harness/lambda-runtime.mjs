// One Lambda execution environment. Each line on the channel is an invocation; each answer is a line that
// starts with "=" for a result or "!" for an error. Standard output is the function's log.
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const { env } = process;
const [file, name] = env._HANDLER.split('.');
const { [name]: handler } = await import(pathToFileURL(`${env.LAMBDA_TASK_ROOT}/${file}.mjs`).href);
const channel = new Socket({ fd: Number(process.argv[2]) });

for await (const line of createInterface({ input: channel })) {
  const invocation = JSON.parse(line);
  const deadline = Date.now() + env.AWS_LAMBDA_FUNCTION_TIMEOUT * 1000;
  const context = {
    awsRequestId: invocation['invoke-id'],
    invokedFunctionArn: invocation['invoked-function-arn'],
    functionName: env.AWS_LAMBDA_FUNCTION_NAME,
    functionVersion: env.AWS_LAMBDA_FUNCTION_VERSION,
    memoryLimitInMB: env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE,
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  try {
    const result = await handler(JSON.parse(invocation.payload), context);
    channel.write(`=${JSON.stringify(result ?? null)}\n`);
  } catch (error) {
    console.error(error);
    channel.write(`!${JSON.stringify({ errorType: error?.name, errorMessage: error?.message })}\n`);
  }
}
process.exit();
