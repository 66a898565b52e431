// What a drag on a plot does.
import type { Drawing } from "../wasm/peakprint";
import type { Range } from "./zoom";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Drag {
  x: number;
  y: number;
  /** In view when the drag began. */
  range: Range;
  /** Otherwise it draws a box. */
  pans: boolean;
  hasMoved: boolean;
}

/** A flatter box only picks a stretch of the x axis. */
const LEAST_HEIGHT = 24;

export function boxBetween({ x, y }: Drag, { offsetX, offsetY }: MouseEvent): Box {
  return {
    left: Math.min(x, offsetX),
    top: Math.min(y, offsetY),
    right: Math.max(x, offsetX),
    bottom: Math.max(y, offsetY),
  };
}

export function rangesOf(box: Box, drawing: Drawing): { range: Range; heights?: Range } {
  const [from = 0, high = 0] = drawing.values(box.left, box.top);
  const [to = 0, low = 0] = drawing.values(box.right, box.bottom);
  return { range: [from, to], heights: box.bottom - box.top < LEAST_HEIGHT ? undefined : [low, high] };
}
