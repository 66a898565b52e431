// The whole x axis under a plot. A click, a drag or the arrow keys move the stretch that is in view.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Drawing } from "../wasm/peakprint";
import { drawOn, isDark, useSize } from "./canvas";
import { afterKey, panned, type Range } from "./zoom";

interface Props {
  drawing: Drawing;
  whole: Range;
  range: Range;
  onMove: (range: Range) => void;
}

export function Strip({ drawing, whole, range, onMove }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const strip = useRef<Drawing>(undefined);
  const size = useSize(canvas);
  const [from, to] = range;
  const middle = (from + to) / 2;

  useLayoutEffect(() => {
    const own = (strip.current = drawing.strip(from, to));
    drawOn(canvas.current, own, size.value, whole);
    return () => own.free();
  }, [drawing, size.value, isDark.value, from, to]);

  function follow(event: PointerEvent): void {
    if (event.type === "pointerdown") canvas.current?.setPointerCapture(event.pointerId);
    const at = event.buttons === 1 ? strip.current?.values(event.offsetX, 0)[0] : undefined;
    if (at !== undefined) onMove(panned(range, at - middle, whole));
  }

  function key(event: KeyboardEvent): void {
    const next = event.ctrlKey || event.metaKey ? undefined : afterKey(event.key, range, whole);
    if (!next) return;
    event.preventDefault();
    onMove(next);
  }

  return (
    <div
      class="strip"
      role="slider"
      tabIndex={0}
      aria-label="The stretch in view"
      aria-valuemin={Math.round(whole[0])}
      aria-valuemax={Math.round(whole[1])}
      aria-valuenow={Math.round(middle)}
      aria-valuetext={`${from.toFixed(0)} to ${to.toFixed(0)}`}
      onKeyDown={key}
    >
      <canvas ref={canvas} onPointerDown={follow} onPointerMove={follow} />
    </div>
  );
}
