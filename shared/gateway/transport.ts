import * as http from 'node:http';
import * as https from 'node:https';
import type { Transport } from '../sandbox/client.ts';

/** Longer than any wait that the API allows. */
const SILENCE_MILLIS = 60_000;

const agents = { http: new http.Agent({ keepAlive: true }), https: new https.Agent({ keepAlive: true }) };

/** For `TickyardClient` where latency matters: Node's own client takes a fraction of the time of `fetch`. */
export const nodeTransport: Transport = (url, { method, headers, body, signal }) =>
  new Promise((resolve, reject) => {
    const [{ request }, agent] = url.startsWith('https:') ? [https, agents.https] : [http, agents.http];
    const outgoing = request(url, { method, headers, agent, signal, timeout: SILENCE_MILLIS }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('error', reject);
      response.on('end', () => {
        const status = response.statusCode as number;
        // Node parses headers when they are first read, and only a refusal has one that the client needs.
        const retryAfter = status < 300 ? undefined : response.headers['retry-after'];
        resolve({
          status,
          headers: retryAfter === undefined ? undefined : { 'retry-after': retryAfter },
          text: async () => Buffer.concat(chunks).toString(),
        });
      });
    });
    outgoing.on('timeout', () => outgoing.destroy(new Error('it did not answer in time')));
    outgoing.on('error', reject).end(body);
  });
