/** A scenario of `count` steps, one to a line. Of every four, two rest, one trades and one cancels. */
export function largeScenario(count, format) {
  const stepAt = (n) => {
    const price = `19.${50 + (n % 47)}`;
    if (n === count - 1) return { expect: { events: [{ type: 'trade' }], none: [{ type: 'rejected' }] } };
    if (n % 4 === 0) return { at: '+1ms', order: { id: `o${n}`, side: 'buy', qty: 100, price } };
    if (n % 4 === 1) return { order: { id: `o${n}`, side: 'sell', qty: 200, price: '20.05' } };
    if (n % 4 === 2) return { order: { id: `o${n}`, side: 'buy', qty: 200, price: '20.05', tif: 'ioc' } };
    return { cancel: { id: `o${n - 3}` } };
  };
  const lines = Array.from({ length: count }, (_, n) => JSON.stringify(stepAt(n)));
  if (format === 'json')
    return `{"date":"2017-11-20","symbols":{"ZVZZT":{"previousClose":20}},"steps":[\n${lines.join(',\n')}\n]}\n`;
  const steps = lines.map((line) => `  - ${line.replaceAll('"', '').replace(/[:,]/g, '$& ')}\n`);
  return `date: 2017-11-20\nsymbols:\n  ZVZZT: { previousClose: 20 }\nsteps:\n${steps.join('')}`;
}
