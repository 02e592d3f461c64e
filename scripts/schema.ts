import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { scenarioJsonSchema } from '../shared/scenario/json-schema.ts';

const text = await format(JSON.stringify(scenarioJsonSchema()), { parser: 'json', printWidth: 110 });
writeFileSync(new URL('../scenario.schema.json', import.meta.url), text);
