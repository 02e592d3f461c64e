import { runScenario } from '../../shared/scenario/library.ts';
import { read } from './library.ts';
import { mirrorScenario, reflect } from './mirror.ts';

// The page is the test data: every cell of its tables is played.

const RESERVE = { qty: 1000, display: 200 };
const ORDERS = {
  'Price to Comply, and Post-Only': [{ type: 'price-to-comply' }, { type: 'post-only' }],
  'Price to Display, and attributable Post-Only': [
    { type: 'price-to-display' },
    { type: 'post-only', attributable: true },
  ],
  'Non-Displayed': [{ type: 'non-displayed' }],
  'Price to Comply with Reserve Size': [{ type: 'price-to-comply', ...RESERVE }],
  'Price to Display with Reserve Size': [{ type: 'price-to-display', ...RESERVE }],
  'Midpoint Peg Post-Only, and Midpoint Pegging': [
    { type: 'midpoint-peg-post-only' },
    { type: 'non-displayed', peg: 'midpoint' },
  ],
  'Primary Pegging': [{ peg: 'primary' }],
  'Non-Displayed with Market Pegging': [{ type: 'non-displayed', peg: 'market' }],
  Supplemental: [{ type: 'supplemental' }],
  'Market Maker Peg': [{ type: 'market-maker-peg' }],
};
const UNDER_COMMENTARY_14 = Object.keys(ORDERS).slice(0, 3);
const GROUPS = { Control: ['control'], 'G1/G2': ['G1', 'G2'], G3: ['G3'] };
const CLOSE = 10;

function tablesOf(page) {
  return page
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const [title, ...lines] = section.split(/\r?\n/);
      const [head, , ...rows] = lines
        .filter((line) => line.startsWith('|'))
        .map((line) =>
          line
            .split('|')
            .slice(1, -1)
            .map((cell) => cell.trim()),
        );
      return { title, rows: rows.map((row) => Object.fromEntries(head.map((name, at) => [name, row[at]]))) };
    });
}

/** Each group, protocol and date that a table stands for, with the column that speaks for it. */
function marketsOf(title) {
  const asOuch = title === 'Supplemental' ? ['OUCH'] : ['OUCH', 'FLITE'];
  const markets = Object.entries(GROUPS).flatMap(([heading, groups]) =>
    groups.flatMap((group) =>
      ['RASH', 'QIX', 'FIX', 'OUCH', 'FLITE'].map((protocol) => {
        const column = `${heading} ${asOuch.includes(protocol) ? 'OUCH' : 'FIX'}`;
        return { group, protocol, date: '2016-12-14', column };
      }),
    ),
  );
  const earlier = asOuch.map((protocol) => ({ group: 'G3', protocol, date: '2016-12-13', column: 'G3 FIX' }));
  return UNDER_COMMENTARY_14.includes(title) ? [...markets, ...earlier] : markets;
}

function scenarioOf(row, terms, { group, protocol, date }) {
  const [side, price] = row.Order.split(' ');
  const [, choice, value] = /`(\w+): (\w+)`/.exec(row.Port ?? '') ?? [];
  const moves = [...row['Then the quote is'].matchAll(/([\d.]+) × ([\d.]+)/g)];
  return {
    date,
    symbols: { ZVZZT: { previousClose: CLOSE, tier: 1, group } },
    ports: { PORT: { protocol, marketMaker: true, ...(choice && { [choice]: value }) } },
    steps: [
      { quote: { bid: '10.00', ask: '10.10' } },
      { order: { id: 'order', side: side.toLowerCase(), qty: 100, price, port: 'PORT', ...terms } },
      ...moves.map(([, bid, ask]) => ({ quote: { bid, ask } })),
    ],
  };
}

/** What became of the order, written as a cell. */
function outcomeOf(scenario) {
  const events = runScenario(scenario).events.filter(({ id }) => id === 'order');
  const { type } = events.at(-1);
  if (type !== 'posted' && type !== 'repriced') return type;
  const { ranked, displayed } = events.findLast(({ piece }) => piece !== 'reserve');
  const reserve = events.findLast(({ piece }) => piece === 'reserve');
  const shown = displayed === null ? ' hidden' : displayed === ranked ? '' : ` (${displayed})`;
  return `${ranked}${shown}${reserve ? `, reserve ${reserve.ranked}` : ''}`;
}

const TABLES = tablesOf(read('docs/reference/rules/order-table.md'));

test('the page has a table for each kind of order', () => {
  expect(TABLES.map(({ title }) => title)).toEqual(Object.keys(ORDERS));
});

describe.each(TABLES)('$title', ({ title, rows }) => {
  const sellsWrittenOut = rows.some((row) => row.Order.startsWith('Sell'));
  const named = rows.map((row) => [
    [row.Order, row['Then the quote is'], row.Port].filter(Boolean).join(', '),
    row,
  ]);

  test.each(named)('%s', (_, row) => {
    const [wanted, got] = [{}, {}];
    for (const terms of ORDERS[title]) {
      for (const market of marketsOf(title)) {
        const name = `${terms.type ?? terms.peg}, ${market.group}, ${market.protocol}, ${market.date}`;
        const scenario = scenarioOf(row, terms, market);
        wanted[name] = row[market.column];
        got[name] = outcomeOf(scenario);
        if (sellsWrittenOut) continue;
        wanted[`${name}, as a sell`] = wanted[name].replace(/\d+\.\d+/g, (price) => reflect(price, CLOSE));
        got[`${name}, as a sell`] = outcomeOf(mirrorScenario(scenario));
      }
    }
    expect(got).toEqual(wanted);
  });
});
