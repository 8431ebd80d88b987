export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median of what `measure` gives in `runs` runs, one after another. */
export async function medianOf(runs, measure) {
  const values = [];
  for (let run = 0; run < runs; run += 1) {
    values.push(await measure(run));
  }
  return median(values);
}

/** Prints how long a user waits, beside a baseline from the same run. */
export function reportWait(label, ms, baseline) {
  const round = (value) => Number(value.toPrecision(3));
  console.log(`  ${label}: ${round(ms)} ms (${baseline.label}: ${round(baseline.ms)} ms)`);
}

/** The longest that a task of ours may hold up a site's page. */
export const LONG_TASK = { atMost: 50 };

/** Prints a figure beside its target. A missed target makes the benchmark fail. */
export function report(label, value, unit, { atMost = Infinity, atLeast = -Infinity } = {}) {
  const isMet = value <= atMost && value >= atLeast;
  const bounds = [
    atMost < Infinity && `at most ${atMost}`,
    atLeast > -Infinity && `at least ${atLeast}`,
  ];
  const target = bounds.filter(Boolean).join(", ");
  const verdict = target && ` (${target}: ${isMet ? "met" : "MISSED"})`;
  console.log(`  ${label}: ${Number(value.toPrecision(3))} ${unit}${verdict}`);
  if (!isMet) {
    process.exitCode = 1;
  }
}
