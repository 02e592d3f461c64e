/** Prints a figure beside its target. A miss fails the benchmark. */
export function figure(
  name,
  value,
  { atLeast = -Infinity, atMost = Infinity, unit = 'x', detail = '' } = {},
) {
  const met = value >= atLeast && value <= atMost;
  const target = atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : '';
  const verdict = target && `${met ? 'met' : 'MISSED'}: ${target}`;
  console.log(
    `  ${name.padEnd(62)} ${`${value.toFixed(2)} ${unit}`.padStart(14)}  ${verdict}  ${detail}`.trimEnd(),
  );
  if (!met) process.exitCode = 1;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
