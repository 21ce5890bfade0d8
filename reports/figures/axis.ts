// Where ticks go and how they read.
export type Range = [low: number, high: number];

export interface Axis {
  label: string;
  range: Range;
  log?: boolean;
  /** Chosen from the range if absent. */
  ticks?: number[];
}

interface Tick {
  value: number;
  label: string;
}

/** The least and greatest finite values; [∞, −∞] if there are none. */
export function extent(values: ArrayLike<number>, onlyPositive = false): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]) || (onlyPositive && values[i] <= 0)) continue;
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

/** A range with a margin, given as a fraction of its span, and never empty. */
export function padded([low, high]: Range, margin: number, log = false): Range {
  if (!(low <= high)) return log ? [0.1, 10] : [0, 1];
  if (log) {
    const [least, most] = padded([Math.log(low), Math.log(high)], margin).map(Math.exp);
    return [Math.max(least, Number.MIN_VALUE), Math.min(most, Number.MAX_VALUE)];
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  const pad = high - low > 1e-13 * size ? margin * (high - low) : 0.1 * size || 1;
  return [low - pad, high + pad];
}

/** How far along its axis a value lies, from 0 to 1. */
export function fractionAlong({ range: [low, high], log }: Omit<Axis, "label">, value: number): number {
  if (!log) return (value - low) / (high - low);
  return (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
}

function powerOfTen(exponent: number): string {
  if (exponent === 0 || exponent === 1) return String(10 ** exponent);
  return `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("")}`;
}

function numberLabel(value: number, digits = 4, alwaysScientific = false): string {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  const scientific = mantissa === 1 ? powerOfTen(exponent) : `${mantissa}×${powerOfTen(exponent)}`;
  const isPlain = !alwaysScientific && exponent >= -2 && exponent < Math.max(4, digits - 1);
  return (isPlain ? String(Number(value.toPrecision(digits))) : scientific).replace("-", "−");
}

function multiples(step: number, [low, high]: Range): number[] {
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, k) => (first + k) * step);
}

/** The smallest of 1, 2 or 5 times a power of ten that cuts a span into at most `count` parts. */
function roundStep(span: number, count: number): number {
  const decade = 10 ** Math.floor(Math.log10(span / count));
  return decade * ([1, 2, 5].find((factor) => factor * decade * count >= span * (1 - 1e-9)) ?? 10);
}

/** The number with the fewest digits in a range that does not hold zero. */
function roundestIn(range: Range): number {
  for (let power = Math.ceil(Math.log10(Math.abs(range[0]))); ; power--) {
    const [found] = multiples(10 ** power, range);
    if (found !== undefined) return found;
  }
}

function logTicks([low, high]: Range, count: number): Tick[] {
  const exponents: Range = [Math.log10(low), Math.log10(high)];
  const decades = multiples(Math.ceil((exponents[1] - exponents[0]) / count), exponents);
  if (decades.length > 1) return decades.map((power) => ({ value: 10 ** power, label: powerOfTen(power) }));
  const steps = [1, 2, 5, 10, 20, 50, 100].map((factor) => factor * 10 ** Math.floor(exponents[0]));
  const inside = steps.filter((value) => value >= low && value <= high);
  const values = inside.length > 1 ? inside : multiples(roundStep(high - low, 4), [low, high]);
  const isScientific = values[0] < 0.01 || values[values.length - 1] >= 1e4;
  return values.map((value) => ({ value, label: numberLabel(value, 4, isScientific) }));
}

/** An axis's ticks, at most about `count`, and its title, which takes any offset and power of ten. */
export function markAxis(
  { label, range, log, ticks }: Axis,
  count: number,
): { title: string; ticks: Tick[] } {
  if (ticks) return { title: label, ticks: ticks.map((value) => ({ value, label: numberLabel(value) })) };
  if (log) return { title: label, ticks: logTicks(range, count) };
  const step = roundStep(range[1] - range[0], count);
  const values = multiples(step, range);
  const offset = Math.abs(range[0]) > 2000 * step ? roundestIn(range) : 0;
  const magnitude = Math.floor(Math.log10(Math.max(...range.map((end) => Math.abs(end - offset)))));
  const power = magnitude < -2 || magnitude > 3 ? magnitude : 0;
  const decimals = Math.max(0, power - Math.floor(Math.log10(step) + 1e-9));
  const shifted = offset
    ? `(${label} ${offset > 0 ? "−" : "+"} ${numberLabel(Math.abs(offset), 14)})`
    : label;
  return {
    title: power ? `${shifted} / ${powerOfTen(power)}` : shifted,
    ticks: values.map((value) => ({
      value,
      label: ((value - offset) / 10 ** power).toFixed(decimals).replace("-", "−"),
    })),
  };
}
