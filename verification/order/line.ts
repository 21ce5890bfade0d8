import { createRequire } from "node:module";

// `import` would first scan all of this CommonJS package for its exports, which doubles the start-up time.
const jStat: { studentt: { inv(probability: number, degreesOfFreedom: number): number } } = createRequire(
  import.meta.url,
)("jstat");

import type { Fit } from "./series.ts";

/** A level in log-log space: x = ln h, y = ln |error|. */
export interface Point {
  level: number;
  x: number;
  y: number;
}

/** A weighted least-squares line that takes one point at a time, by West's (1979) stable updates. */
export class Line {
  count = 0;
  private weight = 0;
  private meanX = 0;
  private meanY = 0;
  private xx = 0;
  private xy = 0;
  private yy = 0;

  add(x: number, y: number, weight = 1): void {
    const [dx, dy] = [x - this.meanX, y - this.meanY];
    const spread = (weight * this.weight) / (this.weight + weight);
    this.count++;
    this.weight += weight;
    this.meanX += (dx * weight) / this.weight;
    this.meanY += (dy * weight) / this.weight;
    this.xx += spread * dx * dx;
    this.xy += spread * dx * dy;
    this.yy += spread * dy * dy;
  }

  get slope(): number {
    return this.xy / this.xx;
  }

  /** The sum of squared residuals. */
  get misfit(): number {
    return Math.max(0, this.yy - this.slope * this.xy);
  }

  get slopeError(): number {
    return Math.sqrt(this.misfit / (this.count - 2) / this.xx);
  }

  at(x: number): number {
    return this.meanY + this.slope * (x - this.meanX);
  }
}

export function lineThrough(points: Point[]): Line {
  const line = new Line();
  for (const { x, y } of points) line.add(x, y);
  return line;
}

/** The slope with Student's 95% interval. */
export function fitOrder(points: Point[]): Fit | null {
  if (points.length < 2) return null;
  const { slope: order, slopeError } = lineThrough(points);
  if (points.length === 2) return { order, low: null, high: null };
  const margin = jStat.studentt.inv(0.975, points.length - 2) * slopeError;
  return { order, low: order - margin, high: order + margin };
}

export function slopeBetween(coarse: Point, fine: Point): number {
  return (coarse.y - fine.y) / (coarse.x - fine.x);
}

/** The order of each neighbouring pair. */
export function slopes(points: Point[]): number[] {
  return points.slice(1).map((point, i) => slopeBetween(points[i], point));
}
