import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import { logMetrics } from '@aws-lambda-powertools/metrics/middleware';
import middy from '@middy/core';
import httpHeaderNormalizer from '@middy/http-header-normalizer';
import httpRouter from '@middy/http-router';
import type { APIGatewayProxyEvent as Event, APIGatewayProxyResult as Result } from 'aws-lambda';
import { joinRepeats, type ApiRequest, type ApiResponse } from '../../shared/sandbox/api/http.ts';
import { problemResponse } from '../../shared/sandbox/api/problem.ts';
import { logger, metrics, NO_EARLY_TIMEOUT, reportFault } from '../observe.ts';

/** The console, as its build leaves it. */
export interface Page {
  html: string;
  headers: Record<string, string>;
}

/** Lambda's limit on a result is 6 MiB, counted as JSON. Past it the caller would get a bare 502. */
const MAX_BODY_BYTES = 6_200_000;

function requestOf(event: Event): ApiRequest {
  return {
    method: event.httpMethod,
    path: event.path,
    query: {
      ...event.queryStringParameters,
      ...joinRepeats(Object.entries(event.multiValueQueryStringParameters ?? {})),
    },
    headers: event.headers ?? {},
    body: Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8'),
  };
}

function resultOf({ status, headers, body }: ApiResponse): Result {
  if (Buffer.byteLength(JSON.stringify(body)) <= MAX_BODY_BYTES) return { statusCode: status, headers, body };
  return resultOf(problemResponse(413, 'The answer is larger than the 6 MB that Lambda can send.'));
}

export function apiHandler(api: (request: ApiRequest) => Promise<ApiResponse>, page: Page) {
  const answer = async (event: Event): Promise<Result> => resultOf(await api(requestOf(event)));
  const showPage = async ({ headers }: Event): Promise<Result> => {
    const unchanged = headers?.['if-none-match']?.replace(/^W\//, '') === page.headers.etag;
    return { statusCode: unchanged ? 304 : 200, headers: page.headers, body: unchanged ? '' : page.html };
  };

  const record = ({ event, response }: middy.Request<Event, Result>): void => {
    const status = response?.statusCode;
    const { httpMethod: method, path, requestContext } = event;
    logger.info('Request', { method, path, status, request: requestContext.requestId });
    metrics.addMetric('OverLimit', 'Count', status === 413 || status === 429 ? 1 : 0);
  };

  return middy<Event, Result>(undefined, NO_EARLY_TIMEOUT)
    .use(injectLambdaContext(logger))
    .use(logMetrics(metrics))
    .use(httpHeaderNormalizer())
    .before(({ event }) => {
      // Under a custom domain, `path` starts with the mapping's own prefix.
      event.path = `/${event.pathParameters?.proxy ?? ''}`;
    })
    .after(record)
    .onError((request) => {
      reportFault(request.error);
      request.response = resultOf(problemResponse(500, 'The sandbox failed. It is safe to try again.'));
    })
    .handler(
      httpRouter<Event, Result>([
        { method: 'ANY', path: '/{proxy+}', handler: answer },
        { method: 'GET', path: '/', handler: showPage },
      ]),
    );
}
