import { readFileSync } from 'node:fs';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { joinRepeats, type ApiRequest, type ApiResponse } from '../sandbox/api/http.ts';
import { overLimit, problemResponse } from '../sandbox/api/problem.ts';
import type { Limits } from '../sandbox/limits.ts';

type Api = (request: ApiRequest) => Promise<ApiResponse>;

/** The console is one page, built with the headers that it needs. */
function loadConsole(folder: string | undefined): ApiResponse {
  try {
    const read = (name: string): string => readFileSync(join(folder as string, name), 'utf8');
    return {
      status: 200,
      headers: JSON.parse(read('headers.json')) as ApiResponse['headers'],
      body: read('index.html'),
    };
  } catch {
    return problemResponse(404, 'This build has no console. /openapi.json lists the routes.');
  }
}

/** Null as soon as it is known to be too large. The rest is then read and dropped, so the sender hears why. */
function readBody(request: IncomingMessage, limit: number): Promise<Buffer | null> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    if (Number(request.headers['content-length']) > limit) resolve(null);
    request.on('data', (chunk: Buffer) => {
      if ((bytes += chunk.length) <= limit) chunks.push(chunk);
      else resolve(null);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
  });
}

/** Node's HTTP server as a transport for the API, with the console at `/`. */
export function createListener(api: Api, limits: Limits, consoleFolder?: string): RequestListener {
  let page: ApiResponse | undefined;

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<ApiResponse> => {
    const { method = 'GET', url = '/' } = request;
    const mark = url.includes('?') ? url.indexOf('?') : url.length;
    const path = url.slice(0, mark);
    const headers = request.headers as ApiRequest['headers'];
    if (path === '/' && (method === 'GET' || method === 'HEAD')) {
      page ??= loadConsole(consoleFolder);
      const fresh = page.status === 200 && headers['if-none-match'] === page.headers.etag;
      return fresh ? { ...page, status: 304, body: '' } : page;
    }
    const body = method === 'GET' ? Buffer.alloc(0) : await readBody(request, limits.requestBytes);
    if (!body) return overLimit(limits, 'requestBytes').response;
    const search = new URLSearchParams(url.slice(mark));
    const query = joinRepeats([...search.keys()].map((name) => [name, search.getAll(name)]));
    if (query.wait === undefined) return api({ method, path, query, headers, body });
    const gone = new AbortController();
    response.on('close', () => response.writableEnded || gone.abort());
    return api({ method, path, query, headers, body, signal: gone.signal });
  };

  return (request, response) => {
    void answer(request, response).then(({ status, headers, body }) => {
      const length = status === 304 ? {} : { 'content-length': Buffer.byteLength(body) };
      response.writeHead(status, Object.assign({}, headers, length)).end(body);
    });
  };
}
