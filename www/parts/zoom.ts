// The visible stretch of a plot's x axis.
import type { Outline } from "../types";

export type Range = [number, number];

const DEEPEST = 1e-5;

function inside([from, to]: Range, whole: Range): Range {
  const full = whole[1] - whole[0];
  const span = Math.max(to - from, DEEPEST * full);
  if (span >= full) return whole;
  const start = Math.min(Math.max(from, whole[0]), whole[1] - span);
  return [start, start + span];
}

/** The value `at` stays where it is. */
export function zoomed([from, to]: Range, factor: number, whole: Range, at = (from + to) / 2): Range {
  return inside([at - (at - from) * factor, at + (to - at) * factor], whole);
}

export function panned([from, to]: Range, by: number, whole: Range): Range {
  return inside([from + by, to + by], whole);
}

export function afterKey(key: string, range: Range, whole: Range): Range | undefined {
  const stride = (range[1] - range[0]) / 5;
  if (key === "+" || key === "=") return zoomed(range, 0.5, whole);
  if (key === "-") return zoomed(range, 2, whole);
  if (key === "ArrowLeft" || key === "ArrowRight") return panned(range, key === "ArrowLeft" ? -stride : stride, whole);
  return key === "0" ? whole : undefined;
}

export function rangeInView(zoom: Range | undefined, { range: whole, focus }: Outline): Range {
  return inside(zoom ?? focus ?? whole, whole);
}

/** The whole axis is no zoom, unless the plot opens on less. */
export function asZoom(range: Range, { range: whole, focus }: Outline): Range | undefined {
  return range === whole && !focus ? undefined : range;
}
