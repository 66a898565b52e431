// Keeps a canvas as large as its element, and in the page's colours.
import { signal, useSignal, type Signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Drawing } from "../wasm/peakprint";

type Size = [number, number];

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
export const isDark = signal(darkScheme.matches);
darkScheme.addEventListener("change", () => (isDark.value = darkScheme.matches));

export function useSize(element: RefObject<Element | null>): Signal<Size> {
  const size = useSignal<Size>([0, 0]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([seen]) => seen && (size.value = [seen.contentRect.width, seen.contentRect.height]),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** `ranges` holds the ends of x, and then those of y if it is not to follow the data. */
export function drawOn(
  canvas: HTMLCanvasElement | null,
  drawing: Drawing,
  [width, height]: Size,
  ranges: number[],
): void {
  if (!canvas || width === 0) return;
  const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
  drawing.draw(canvas, width, height, isDark.value, Float64Array.from(ranges));
}
