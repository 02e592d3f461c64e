import { z } from 'zod';
import type { Call } from './call.ts';
import { clockQuery, moveClock } from './clock.ts';
import { createQuery, createRun } from './create-run.ts';
import { eventsQuery, getEvents } from './events.ts';
import { exportQuery, exportScenario } from './export.ts';
import type { ApiResponse } from './http.ts';
import { bookQuery, getBook, getRun, listQuery, listRuns, stopRun } from './run-views.ts';
import { sendSteps } from './steps.ts';
import { getMessages, messagesQuery, numberGateway, sendMessages } from './wire.ts';

export interface Operation<Query extends z.ZodObject = z.ZodObject> {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  name: string;
  summary: string;
  query: Query;
  /** Schemas are named as in the OpenAPI document. */
  body?: string;
  answer: [status: number, schema: string, slowStatus?: number];
  /** The refusals of its own, beside those that any route may give. */
  refusals: number[];
  handle(call: Call<z.infer<Query>>): Promise<ApiResponse>;
}

const operation = <Query extends z.ZodObject>(each: Operation<Query>): Operation => each;
const noQuery = z.strictObject({});

/** Every route that needs a key. */
export const OPERATIONS: Operation[] = [
  operation({
    method: 'POST',
    path: '/v1/runs',
    name: 'createRun',
    summary: 'Start a run of a scenario',
    query: createQuery,
    body: 'Scenario',
    answer: [202, 'Created'],
    refusals: [422],
    handle: createRun,
  }),
  operation({
    method: 'GET',
    path: '/v1/runs',
    name: 'listRuns',
    summary: 'List the runs that your firm owns or is a guest in',
    query: listQuery,
    answer: [200, 'RunList'],
    refusals: [],
    handle: listRuns,
  }),
  operation({
    method: 'GET',
    path: '/v1/runs/{id}',
    name: 'getRun',
    summary: "A run's status, clock and expectations",
    query: noQuery,
    answer: [200, 'Run'],
    refusals: [404],
    handle: getRun,
  }),
  operation({
    method: 'DELETE',
    path: '/v1/runs/{id}',
    name: 'stopRun',
    summary: 'Stop a run',
    query: noQuery,
    answer: [200, 'Run'],
    refusals: [403, 404],
    handle: stopRun,
  }),
  operation({
    method: 'GET',
    path: '/v1/runs/{id}/events',
    name: 'getEvents',
    summary: "A page of a run's events",
    query: eventsQuery,
    answer: [200, 'EventPage'],
    refusals: [404],
    handle: getEvents,
  }),
  operation({
    method: 'GET',
    path: '/v1/runs/{id}/book/{symbol}',
    name: 'getBook',
    summary: "A symbol's depth, NBBO, bands, state and auction",
    query: bookQuery,
    answer: [200, 'Book'],
    refusals: [404],
    handle: getBook,
  }),
  operation({
    method: 'POST',
    path: '/v1/runs/{id}/steps',
    name: 'sendSteps',
    summary: 'Send steps into a live run',
    query: noQuery,
    body: 'Steps',
    answer: [202, 'StepsTaken'],
    refusals: [403, 404, 409, 422],
    handle: sendSteps,
  }),
  operation({
    method: 'POST',
    path: '/v1/runs/{id}/clock',
    name: 'moveClock',
    summary: "Move a live run's clock, or change its speed",
    query: clockQuery,
    body: 'ClockMove',
    answer: [200, 'ClockMoved', 202],
    refusals: [403, 404, 409, 422],
    handle: moveClock,
  }),
  operation({
    method: 'GET',
    path: '/v1/runs/{id}/scenario',
    name: 'exportScenario',
    summary: 'What has happened in a live run, as a scenario that gives the same events',
    query: exportQuery,
    answer: [200, 'Scenario'],
    refusals: [403, 404, 409],
    handle: exportScenario,
  }),
  operation({
    method: 'POST',
    path: '/v1/runs/{id}/gateways',
    name: 'numberGateway',
    summary: "Number a gateway, so that its tags differ from those of your firm's others",
    query: noQuery,
    answer: [200, 'GatewayNumber'],
    refusals: [404, 409],
    handle: numberGateway,
  }),
  operation({
    method: 'POST',
    path: '/v1/runs/{id}/messages',
    name: 'sendMessages',
    summary: "Store a gateway's wire messages, and where it listens",
    query: noQuery,
    body: 'MessageBatch',
    answer: [200, 'MessagesTaken'],
    refusals: [404, 409],
    handle: sendMessages,
  }),
  operation({
    method: 'GET',
    path: '/v1/runs/{id}/messages',
    name: 'getMessages',
    summary: "A page of your firm's wire messages, and where its gateways listen",
    query: messagesQuery,
    answer: [200, 'MessagePage'],
    refusals: [404],
    handle: getMessages,
  }),
];
