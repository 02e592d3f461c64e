import { once } from 'node:events';
import { createServer } from 'node:http';
import { createHash } from 'node:crypto';
import { text } from 'node:stream/consumers';

const SERVICES = { DynamoDB_20120810: 'dynamodb', AmazonSQS: 'sqs', AWSStepFunctions: 'states' };

/**
 * A loopback server that AWS clients made from now on will talk to. It records each call, and answers with
 * nothing unless `answer` gives a body. Call it outside any test.
 */
export function recordedAws() {
  const aws = { calls: [], answer: (_call) => undefined };
  const server = createServer(async (request, response) => {
    const [target, operation] = request.headers['x-amz-target'].split('.');
    const call = { action: `${SERVICES[target]}:${operation}`, input: JSON.parse(await text(request)) };
    aws.calls.push(call);
    const digest = createHash('md5').update(call.input.MessageBody ?? '');
    const body = aws.answer(call) ?? { MD5OfMessageBody: digest.digest('hex') };
    response.writeHead(body.__type ? 400 : 200, { 'content-type': 'application/x-amz-json-1.0' });
    response.end(JSON.stringify(body));
  });

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    process.env.AWS_ENDPOINT_URL = `http://127.0.0.1:${server.address().port}`;
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  });
  beforeEach(() => Object.assign(aws, { calls: [], answer: () => undefined }));
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  return aws;
}
