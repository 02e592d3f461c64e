// Lints each `[file, text]` of the JSON on standard input by the floors' rules alone, and prints the rules that it broke.
import { ESLint } from 'eslint';
import { readFileSync } from 'node:fs';
import floors, { ENGINE_FLOORS, FLOORS } from '../../eslint.floors.js';

const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: floors });
const broken = [];
for (const [filePath, text] of JSON.parse(readFileSync(0, 'utf8'))) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  broken.push([...new Set(messages.map(({ ruleId, message }) => ruleId ?? message))]);
}
console.log(JSON.stringify({ broken, folders: [...FLOORS, ...ENGINE_FLOORS].flat() }));
