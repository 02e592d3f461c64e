/**
 * Prints a figure. One outside its bound is a clear regression, and fails the benchmark. A timing's bound is at least
 * twice as bad as its figure in docs/performance.md, which is beyond the noise of a shared machine.
 */
export function figure(
  name,
  value,
  { atLeast = -Infinity, atMost = Infinity, unit = 'x', detail = '' } = {},
) {
  console.log(`  ${name.padEnd(62)} ${`${value.toFixed(2)} ${unit}`.padStart(14)}  ${detail}`.trimEnd());
  if (value >= atLeast && value <= atMost) return;
  console.log(`    REGRESSION: it should be ${value > atMost ? `under ${atMost}` : `over ${atLeast}`}.`);
  process.exitCode = 1;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
