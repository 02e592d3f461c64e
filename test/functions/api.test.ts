import { apiHandler } from '../../functions/api/handler.ts';
import { CONTEXT, written } from './support.ts';

const output = written();
const PAGE = {
  html: '<!doctype html>',
  headers: { etag: '"1"', 'content-security-policy': "default-src 'none'" },
};

/** A REST API's event, here under a custom domain's prefix. API Gateway gives null for whatever is empty. */
function invoke(api, proxy, fields = {}) {
  const empty = { headers: null, queryStringParameters: null, body: null, isBase64Encoded: false };
  const path = { path: `/prefix/${proxy}`, pathParameters: proxy ? { proxy } : null };
  const event = { httpMethod: 'GET', requestContext: { requestId: 'r' }, ...empty, ...path, ...fields };
  return apiHandler(api, PAGE)(event, CONTEXT);
}

const answering = (body, status = 200) => jest.fn(async () => ({ status, headers: { a: 'b' }, body }));

test('a request reaches the API as it was sent, and its key stays out of the log', async () => {
  const api = answering('{}', 429);
  const bytes = Buffer.of(0x1f, 0x8b, 0xff);
  const result = await invoke(api, 'v1/runs', {
    httpMethod: 'POST',
    headers: { Authorization: 'Bearer secret', 'Idempotency-Key': 'K' },
    queryStringParameters: { speed: '2', guests: 'GAMA' },
    multiValueQueryStringParameters: { speed: ['2'], guests: ['BETA', 'GAMA'] },
    body: bytes.toString('base64'),
    isBase64Encoded: true,
  });
  expect(result).toEqual({ statusCode: 429, headers: { a: 'b' }, body: '{}' });
  const headers = { authorization: 'Bearer secret', 'idempotency-key': 'K' };
  expect(api).toHaveBeenCalledWith({
    method: 'POST',
    path: '/v1/runs',
    query: { speed: '2', guests: 'BETA,GAMA' },
    headers,
    body: bytes,
  });
  expect(output()).toContainEqual(expect.objectContaining({ method: 'POST', path: '/v1/runs', status: 429 }));
  expect(output()).toContainEqual(expect.objectContaining({ OverLimit: 1 }));
  expect(JSON.stringify(output())).not.toContain('secret');
});

test('the console is served at the root with its own headers, and not again while unchanged', async () => {
  expect(await invoke(null, '')).toEqual({ statusCode: 200, headers: PAGE.headers, body: PAGE.html });
  // A proxy that compresses the page may mark its tag as weak.
  for (const tag of ['"1"', 'W/"1"'])
    expect(await invoke(null, '', { headers: { 'If-None-Match': tag } })).toMatchObject({
      statusCode: 304,
      body: '',
    });
  expect(await invoke(null, '', { headers: { 'If-None-Match': '"0"' } })).toMatchObject({ statusCode: 200 });
  expect(await invoke(answering('{}', 404), '', { httpMethod: 'POST' })).toMatchObject({ statusCode: 404 });
});

test("an answer that would pass Lambda's 6 MB once it is quoted becomes a problem document", async () => {
  expect(await invoke(answering('x'.repeat(5_000_000)), 'v1/x')).toMatchObject({ statusCode: 200 });
  const { statusCode, body } = await invoke(answering('"'.repeat(3_200_000)), 'v1/x');
  expect([statusCode, JSON.parse(body).detail]).toEqual([413, expect.stringContaining('6 MB')]);
});

test('a fault is logged and counted, and the caller gets a problem document without its text', async () => {
  const result = await invoke(() => Promise.reject(new Error('inner detail')), 'v1/runs');
  expect(result).toMatchObject({ statusCode: 500, headers: { 'content-type': 'application/problem+json' } });
  expect(result.body).not.toContain('inner detail');
  expect(output()).toContainEqual(
    expect.objectContaining({ error: expect.objectContaining({ message: 'inner detail' }) }),
  );
  expect(output()).toContainEqual(expect.objectContaining({ Faults: 1 }));
});
