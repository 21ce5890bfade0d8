// Numbers and levels as the reasons name them.

const MOST_LISTED = 5;

export function formatOrder(order: number): string {
  return order.toFixed(2).replace("-0.00", "0.00");
}

export function listed(orders: number[]): string {
  const last = orders.slice(-MOST_LISTED).map(formatOrder);
  return (orders.length > MOST_LISTED ? ["…", ...last] : last).join(", ");
}

export function rounded(number: number, digits = 4): number {
  return Number(number.toPrecision(digits));
}

/** Two numbers that are compared, with as many digits as it takes to tell them apart. */
export function toldApart(
  a: number,
  b: number,
  write = (number: number, digits: number): string => number.toFixed(digits),
): [string, string] {
  let digits = 2;
  while (digits < 16 && write(a, digits) === write(b, digits)) digits++;
  return [write(a, digits), write(b, digits)];
}

/** Levels are counted from 1 at the coarsest. */
export function levelName(h: number[], level: number): string {
  return `level ${level + 1} (h = ${rounded(h[level])})`;
}
