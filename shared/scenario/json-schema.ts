import * as z from 'zod/mini';
import { LIMITS } from './limits.ts';
import { EVENT_TYPES, fieldsOf } from './patterns.ts';
import { ACTIONS, looseStepsSchema, pattern, scenarioSchema, securitySchema, stepSchema } from './schema.ts';
import { NOTES, SYMBOL } from './values.ts';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** `at` is where the result will stand, since it refers to its own parts. */
function patternSchema(at: string): JsonSchema {
  const shared = new Map<JsonSchema, string>();
  // The long lists, of reasons and of rules, are written once.
  const refer = (json: JsonSchema, name: string): JsonSchema => {
    if ((json.enum?.length ?? 0) < 20) return json;
    if (!shared.has(json))
      shared.set(json, [...shared.values()].includes(name) ? `${name}${shared.size}` : name);
    return { $ref: `${at}/$defs/${shared.get(json)}` };
  };
  const allOf = EVENT_TYPES.map((type) => {
    const fields = Object.entries(fieldsOf(type)).map(([key, { json }]) => [key, refer(json, key)] as const);
    return {
      if: { properties: { type: { const: type } }, required: ['type'] },
      then: { properties: Object.fromEntries(fields), additionalProperties: false },
    };
  });
  return {
    description: 'Fields that an event must have.',
    type: 'object',
    minProperties: 1,
    properties: { type: { $ref: `${at}/$defs/type` } },
    propertyNames: { enum: [...new Set(EVENT_TYPES.flatMap((type) => Object.keys(fieldsOf(type))))] },
    allOf,
    $defs: Object.fromEntries([...shared].map(([json, name]) => [name, json])),
  };
}

/** `patternAt` is where the result's reader finds the pattern schema. */
function convert(schema: z.ZodMiniType, patternAt: string): JsonSchema {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    metadata: NOTES,
    override({ zodSchema, jsonSchema }) {
      if (zodSchema === (pattern as unknown)) jsonSchema.$ref = patternAt;
      if (zodSchema === (stepSchema as unknown))
        jsonSchema.anyOf = [
          { propertyNames: { enum: ['at', 'symbol'] } },
          ...ACTIONS.map((action) => ({ propertyNames: { enum: ['at', 'symbol', action] } })),
        ];
      if (zodSchema === (securitySchema as unknown))
        jsonSchema.oneOf = [{ required: ['previousClose'] }, { required: ['ipoPrice'] }];
      if (zodSchema === (scenarioSchema.shape.symbols as unknown))
        Object.assign(jsonSchema, {
          propertyNames: SYMBOL.json,
          minProperties: 1,
          maxProperties: LIMITS.symbols,
        });
    },
  });
  return json;
}

/** The contents of scenario.schema.json. */
export function scenarioJsonSchema(): JsonSchema {
  const patternAt = '#/definitions/pattern';
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Tickyard scenario',
    ...convert(scenarioSchema, patternAt),
    definitions: { pattern: patternSchema(patternAt) },
  };
}

/** Entries for `components.schemas` of an OpenAPI 3.1 document. */
export function openApiSchemas(): Record<'Scenario' | 'Steps' | 'EventPattern', JsonSchema> {
  const patternAt = '#/components/schemas/EventPattern';
  return {
    Scenario: convert(scenarioSchema, patternAt),
    Steps: convert(looseStepsSchema, patternAt),
    EventPattern: patternSchema(patternAt),
  };
}
