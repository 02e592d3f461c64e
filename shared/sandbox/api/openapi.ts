import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import { openApiSchemas } from '../../scenario/json-schema.ts';
import { OPERATIONS, type Operation } from './routes.ts';
import * as schemas from './schemas.ts';
import * as wire from './wire-schemas.ts';

const SCHEMAS = {
  Problem: schemas.problemSchema,
  Created: schemas.createdSchema,
  StepsTaken: schemas.stepsTakenSchema,
  RunList: schemas.runListSchema,
  Run: schemas.runSchema,
  EventPage: schemas.eventPageSchema,
  Book: schemas.bookSchema,
  GatewayNumber: wire.gatewayNumberSchema,
  MessageBatch: wire.messageBatchSchema,
  MessagesTaken: wire.messagesTakenSchema,
  MessagePage: wire.messagePageSchema,
  ClockMove: schemas.clockMoveSchema,
  ClockMoved: schemas.clockMovedSchema,
};

const named = (name: string): { schema: object } => ({ schema: { $ref: `#/components/schemas/${name}` } });

/** The input side leaves objects open, so that a later release may add fields. */
function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...json } = z.toJSONSchema(schema, { io: 'input' });
  return json;
}

function describe({ method, name, summary, path, query, body, answer, refusals }: Operation): object {
  const text = { type: 'string' };
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, each]) => ({
    name: each,
    in: 'path',
    required: true,
    schema: text,
  }));
  const inQuery = Object.entries(query.shape).map(([each, field]) => {
    const { description, ...schema } = jsonSchemaOf(field as z.ZodType);
    return { name: each, in: 'query', description, schema };
  });
  const key = {
    name: 'Idempotency-Key',
    in: 'header',
    description: 'Makes a retry safe.',
    schema: { ...text, minLength: 1, maxLength: 255 },
  };
  const [status, schema, slowStatus = status] = answer;
  const problem = { 'application/problem+json': named('Problem') };
  const documents = (each: string): object => ({
    'application/json': named(each),
    ...(each !== 'MessageBatch' && { 'application/yaml': named(each) }),
  });
  const content = schema === 'Scenario' ? documents(schema) : { 'application/json': named(schema) };
  return {
    operationId: name,
    summary,
    parameters: [...inPath, ...inQuery, ...(method === 'POST' ? [key] : [])],
    requestBody: body && { required: true, content: { ...documents(body), 'application/gzip': {} } },
    responses: {
      [status]: { description: STATUS_CODES[status], content },
      [slowStatus]: { description: STATUS_CODES[slowStatus], content },
      ...Object.fromEntries(
        [400, 401, 413, 429, 503, ...refusals].map((each) => [
          each,
          { description: STATUS_CODES[each], content: problem },
        ]),
      ),
    },
  };
}

/** Made from the schemas that check requests and type answers. */
export function openApiDocument(): object {
  const paths: Record<string, object> = {};
  for (const each of OPERATIONS)
    paths[each.path] = { ...paths[each.path], [each.method.toLowerCase()]: describe(each) };
  const own = Object.entries(SCHEMAS).map(([name, schema]) => [name, jsonSchemaOf(schema)] as const);
  return {
    openapi: '3.1.0',
    info: { title: 'Tickyard', version: manifest.version, description: manifest.description },
    // Relative to this document, so that it holds under a path prefix.
    servers: [{ url: '.' }],
    security: [{ key: [] }],
    paths,
    components: {
      securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
      schemas: { ...openApiSchemas(), ...Object.fromEntries(own) },
    },
  };
}
