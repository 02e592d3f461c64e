import { readFileSync } from 'node:fs';
import { loadScenario } from '../../shared/index.ts';
import { readSymbolList } from '../../shared/scenario/symbol-list.ts';
import { RESAVED } from '../scenario/resaved.ts';
import { dataFile } from './files.ts';

const FILES = ['tick-pilot-assignments-excerpt.txt', 'nasdaqlisted.txt', 'otherlisted.txt'];

describe.each(FILES)('%s', (name) => {
  const text = readFileSync(dataFile(`symbols/${name}`), 'utf8');
  const published = readSymbolList(text);

  test('has every row between its header and its trailer', () => {
    const rows = text
      .trimEnd()
      .split(/\r?\n/)
      .slice(1, -1)
      .map((line) => line.split('|'));
    const expected = rows.map(([symbol, , exchange, , group]) => {
      if (name === FILES[0])
        return [
          symbol,
          { group: group === 'C' ? 'control' : group, listing: exchange === 'Q' ? 'nasdaq' : 'other' },
        ];
      return [symbol, { listing: name === FILES[1] ? 'nasdaq' : 'other' }];
    });
    expect(rows.length).toBeGreaterThan(40);
    expect(rows.map(([symbol]) => [symbol, published.get(symbol)])).toEqual(expected);
  });

  test.each(Object.entries(RESAVED))('reads the same %s', (_, resave) => {
    expect([...readSymbolList(resave(text))]).toEqual([...published]);
  });
});

test('a scenario takes groups and listings from all three', () => {
  const { securities } = loadScenario({
    date: '2016-11-01',
    symbolsFrom: FILES.map((name) => dataFile(`symbols/${name}`)),
    symbols: Object.fromEntries(
      ['AAMC', 'ZYNE', 'TRUE', 'BRK.A'].map((symbol) => [symbol, { previousClose: 10 }]),
    ),
  });
  expect(securities.map(({ group, listing }) => `${group} ${listing}`)).toEqual([
    'G1 other',
    'control nasdaq',
    'control nasdaq',
    'control other',
  ]);
});
