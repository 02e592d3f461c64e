import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_DATE, addDays, isDate } from '../../shared/market/calendar.ts';
import { AMENDMENTS } from '../../shared/rulebook/amendments.ts';
import { provisionsOn, rulebookOn } from '../../shared/rulebook/rulebook.ts';
import { ROOT } from '../support/cli.ts';

test('amendments have real dates, oldest first', () => {
  const dates = [FIRST_DATE, ...AMENDMENTS.map(({ since }) => since)];
  expect(dates.filter(isDate).sort()).toEqual(dates);
});

test.each(AMENDMENTS)('$filing holds from $since, and not on the day before', ({ since, changes }) => {
  expect(rulebookOn(since)).toMatchObject(changes);
  expect(rulebookOn(addDays(since, -1))).not.toMatchObject(changes);
});

test('an amendment keeps what it does not name, and what earlier ones changed', () => {
  const { groups, bands } = rulebookOn('2020-02-24');
  expect(groups.G3).toMatchObject({ tradeAt: true, repricesNativeOrders: false });
  expect(bands.tier1).toMatchObject({ percent: 5, doubledNearOpen: false, doubledNearClose: true });
});

test('no caller can change a rulebook, at any depth', () => {
  const thawed = (value) =>
    typeof value === 'object' &&
    value !== null &&
    (!Object.isFrozen(value) || Object.values(value).some(thawed));
  for (const date of [FIRST_DATE, '2026-01-02']) expect(thawed(rulebookOn(date))).toBe(false);
});

test('amendments.md is current (npm run schema writes it)', () => {
  const page = readFileSync(join(ROOT, 'docs/reference/amendments.md'), 'utf8');
  const rows = [...page.matchAll(/^\| \[(\d.+?)\]\(.+?\) +\| (.+?) +\| (.+?) +\| (.+?) +\|$/gm)];
  expect(rows.map(([, since, filing, summary, basis]) => ({ since, filing, summary, basis }))).toEqual(
    provisionsOn('9998-12-31', FIRST_DATE),
  );
});
