import { printable } from '../text.ts';

const BARE_WORD = /^(?!(null|true|false|yes|no|on|off|y|n)$)[a-z][\w./-]*$/i;
const PRICE_KEY =
  /^(price|bid|ask|lower|upper|reference|ranked|displayed|previousClose|ipoPrice|above|below|offset|discretion)$/;

/** A value as one line of YAML, with quotes wherever another YAML reader could take text for something else. */
export function flowYaml(value: unknown, key = ''): string {
  if (typeof value === 'string') {
    const bare = BARE_WORD.test(value) || (PRICE_KEY.test(key) && /^-?\d+\.\d+$/.test(value));
    return bare ? value : printable(JSON.stringify(value));
  }
  if (Array.isArray(value)) return `[${value.map((item) => flowYaml(item)).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  let fields = '';
  for (const [name, field] of Object.entries(value))
    if (field !== undefined) fields += `${fields && ', '}${name}: ${flowYaml(field, name)}`;
  return fields ? `{ ${fields} }` : '{}';
}
