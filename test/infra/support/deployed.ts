import { GetExecutionHistoryCommand, paginateListExecutions, SFNClient } from '@aws-sdk/client-sfn';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { namesOf } from '../../../shared/adapters/aws/names.ts';
import { openTable } from '../../../shared/adapters/aws/store.ts';
import { TickyardClient } from '../../../shared/sandbox/client.ts';
import { createKey } from '../../../shared/sandbox/keys.ts';
import { BIN, ROOT } from '../../support/cli.ts';
import { ACCOUNT } from '../harness/deploy.ts';

export const { endpoint, url, deployment } = JSON.parse(process.env.TICKYARD_DEPLOYED);
export const names = namesOf(deployment);
export const table = openTable(names.table);
export const machineArn = (name) => `arn:aws:states:us-east-1:${ACCOUNT}:stateMachine:${name}`;
export const queueUrl = (name) => `${endpoint}/queue/us-east-1/${ACCOUNT}/${name}`;

/** A name that no earlier test has used, even on a LocalStack that has run these suites before. */
export const fresh = (name) => `${name}${randomUUID().slice(0, 6).toUpperCase()}`;

/** A new firm. Its client never tries again, so that no fault of the deployment's is hidden. */
export async function newFirm(name = 'FIRM') {
  const { key, firm } = await createKey(table, fresh(name));
  return { key, name: firm, api: new TickyardClient({ url, key, retries: 0 }) };
}

/** The built command, without blocking tests that run beside this one. */
export function tickyard(args, key = '') {
  const options = { cwd: ROOT, maxBuffer: 1 << 30, env: { ...process.env, TICKYARD_KEY: key } };
  return new Promise((resolve) =>
    execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );
}

export async function until(what, read, seconds = 120) {
  for (const limit = Date.now() + seconds * 1000; Date.now() < limit; await sleep(400)) {
    const result = await read();
    if (result) return result;
  }
  throw new Error(`Waited ${seconds} s for ${what}.`);
}

/** A run's events, up to the page that has one that `isLast` accepts, or to the run's end. */
export async function eventsOf({ api }, id, isLast = (_event) => false) {
  const events = [];
  for await (const page of api.follow(id, { signal: AbortSignal.timeout(200_000) })) {
    events.push(...page.events);
    if (page.events.some(isLast)) break;
  }
  return events;
}

const sfn = new SFNClient();

/** The executions that a run has started on one machine, in order, each with the states that it has entered. */
export async function executionsOf(run, machine = names.haltAuction) {
  const found = [];
  for await (const { executions } of paginateListExecutions(
    { client: sfn },
    { stateMachineArn: machineArn(machine) },
  ))
    found.push(...executions.filter(({ name }) => name.startsWith(run)));
  found.sort((a, b) => a.name.localeCompare(b.name));
  return Promise.all(
    found.map(async ({ name, status, executionArn }) => {
      const { events } = await sfn.send(new GetExecutionHistoryCommand({ executionArn, maxResults: 1000 }));
      const states = events.flatMap(({ stateEnteredEventDetails: entered }) => entered?.name ?? []);
      return { name, status, states };
    }),
  );
}

/** Waits for `count` auctions of a run to end. It asks Step Functions alone: the sandbox gets no traffic. */
export function endedAuctions(run, count = 1) {
  return until(`${count} executions to end`, async () => {
    const executions = await executionsOf(run);
    return executions.length >= count && executions.every(({ status }) => status !== 'RUNNING') && executions;
  });
}

/** Calls a service that the project has no client for. LocalStack routes on the signature's scope, unchecked. */
export async function callService(service, { path = '/', method = 'POST', target = '', body }) {
  const authorization = `AWS4-HMAC-SHA256 Credential=test/20260101/us-east-1/${service}/aws4_request, SignedHeaders=host, Signature=0`;
  const headers = {
    authorization,
    'content-type': 'application/x-amz-json-1.1',
    ...(target && { 'x-amz-target': target }),
  };
  const response = await fetch(endpoint + path, { method, headers, body: body && JSON.stringify(body) });
  if (!response.ok) throw new Error(`${service} answered ${response.status}: ${await response.text()}`);
  return response.json();
}

/** The JSON lines that a function has logged with `text` in them. */
export async function logsOf(name, text) {
  const lines = [];
  let nextToken;
  do {
    const body = { logGroupName: `/aws/lambda/${name}`, nextToken };
    const page = await callService('logs', { target: 'Logs_20140328.FilterLogEvents', body });
    lines.push(...page.events.map(({ message }) => message));
    ({ nextToken } = page);
  } while (nextToken);
  return lines.filter((line) => line.startsWith('{') && line.includes(text)).map((line) => JSON.parse(line));
}

/** A change to a function's settings makes Lambda throw away every warm instance of it. Gives the time. */
export async function makeCold() {
  const time = Date.now();
  const replace = async (name) => {
    const path = `/2015-03-31/functions/${name}/configuration`;
    await callService('lambda', { path, method: 'PUT', body: { Description: randomUUID() } });
    const updated = async () =>
      (await callService('lambda', { path, method: 'GET' })).LastUpdateStatus === 'Successful';
    await until(`${name} to be replaced`, updated);
  };
  await Promise.all([names.api, names.matcher].map(replace));
  return time;
}
