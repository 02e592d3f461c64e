import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { printable } from '../../shared/scenario/text.ts';
import { packaged, writeNewFiles } from './files.ts';

const SCHEMA = 'scenario.schema.json';

const STARTER = `# yaml-language-server: $schema=./${SCHEMA}
name: My first scenario
date: 2017-11-20 # The trading day. It picks the calendar and the rules then in force.
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1, group: control } # The other groups are G1, G2 and G3.
steps:
  # Script the market: Price Bands, and another venue's protected quote.
  - { at: "10:00:00", bands: { lower: 19.00, upper: 21.00 } }
  - quote: { bid: 19.90, ask: 20.10 }

  # Send orders. This one would lock the other venue's offer, so it is shown a tick away.
  - order: { id: b1, side: buy, qty: 300, price: 20.10 }
  - expect: { order: { id: b1, ranked: 20.10, displayed: 20.09 } }
  - { at: +1s, order: { id: s1, side: sell, qty: 100, price: 20.00 } }
  - expect: { events: [{ type: trade, buy: b1, sell: s1, qty: 100, price: 20.10 }] }

  # Pause the stock. Nothing trades until the Halt Cross, five minutes later.
  - { at: +1m, pause: up }
  - order: { id: s2, side: sell, qty: 200, price: 20.10 }
  - expect: { events: [{ type: state, state: paused }], none: [{ type: trade }] }
  - at: +5m
    expect:
      events: [{ type: cross, kind: halt, price: 20.10, qty: 200 }]
      order: { id: b1, status: filled }
`;

/** Writes a starter scenario, and beside it the schema, since the package may be in a cache that moves. */
export function init(path: string, { force }: { force?: boolean }): void {
  const file = /\.(ya?ml|json)$/i.test(path) ? path : join(path, 'scenario.yaml');
  const schema = join(dirname(file), SCHEMA);
  const starter = /\.json$/i.test(file)
    ? `${JSON.stringify({ $schema: `./${SCHEMA}`, ...(parse(STARTER) as object) }, null, 2)}\n`
    : STARTER;
  writeNewFiles(
    new Map([
      [schema, readFileSync(packaged(SCHEMA), 'utf8')],
      [file, starter],
    ]),
    force,
  );
  console.log(printable(`Wrote ${file}, and ${schema} for your editor.`));
  console.log(printable(`Play it with: tickyard run ${file}`));
}
