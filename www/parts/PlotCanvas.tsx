import { useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Outline, Readout } from "../types";
import type { Drawing } from "../wasm/peakprint";
import { drawOn, isDark, useSize } from "./canvas";
import { boxBetween, rangesOf, type Box, type Drag } from "./gestures";
import { afterKey, asZoom, panned, rangeInView, zoomed, type Range } from "./zoom";

interface Props {
  drawing: Drawing;
  outline: Outline;
  /** Without it, the plot does not zoom. Its `undefined` is the stretch that the plot opens on. */
  zoom?: Signal<Range | undefined>;
  onPick?: (id: number) => void;
  /** Takes the dots in a box that was dragged. */
  onSelect?: (ids: number[]) => void;
}

/** Rust draws; this turns pointer and keys into a range, and shows the values under the pointer. */
export function PlotCanvas({ drawing, outline, zoom, onPick, onSelect }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const tip = useSignal<{ x: number; y: number; readout: Readout }>();
  const box = useSignal<Box>();
  /** The y range of a box, which holds until the x range changes. */
  const boxed = useSignal<{ range: Range; heights?: Range }>();
  const legendClicks = useSignal(0);
  const drag = useRef<Drag>(undefined);
  const whole = outline.range;
  const range = rangeInView(zoom?.value, outline);
  const [from, to] = range;
  const heights = boxed.value?.range === zoom?.value ? boxed.value?.heights : undefined;

  useLayoutEffect(() => {
    drawOn(canvas.current, drawing, size.value, [from, to, ...(heights ?? [])]);
  }, [drawing, size.value, isDark.value, from, to, heights, legendClicks.value]);

  function show(next: Range): void {
    if (zoom) zoom.value = asZoom(next, outline);
  }

  function xAt(pixel: number): number {
    return drawing.values(pixel, 0)[0] ?? from;
  }

  function readout({ offsetX, offsetY }: MouseEvent): Readout | null {
    return drawing.readout(offsetX, offsetY) as Readout | null;
  }

  /** The wheel scrolls the page, unless the plot has been clicked or Ctrl is held, as it is in a pinch. */
  function wheel(event: WheelEvent): void {
    const isMeant = event.ctrlKey || document.activeElement === canvas.current;
    if (!zoom || !isMeant || (event.deltaY > 0 && range === whole)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    tip.value = undefined;
    show(zoomed(rangeInView(zoom.value, outline), Math.exp(pixels / 300), whole, xAt(event.offsetX)));
  }

  function press(event: PointerEvent): void {
    canvas.current?.setPointerCapture(event.pointerId);
    drag.current = { x: event.offsetX, y: event.offsetY, range, pans: event.shiftKey, hasMoved: false };
  }

  function move(event: PointerEvent): void {
    const held = drag.current;
    if (held && (zoom || onSelect) && (held.hasMoved ||= Math.abs(event.offsetX - held.x) > 3)) {
      tip.value = undefined;
      if (held.pans) show(panned(held.range, xAt(held.x) - xAt(event.offsetX), whole));
      else box.value = boxBetween(held, event);
      return;
    }
    const found = readout(event);
    tip.value = found ? { x: event.offsetX, y: event.offsetY, readout: found } : undefined;
  }

  function release(event: PointerEvent): void {
    const isClick = drag.current?.hasMoved === false;
    const drawn = box.value;
    drag.current = box.value = undefined;
    if (drawn && onSelect) {
      onSelect([...drawing.within(drawn.left, drawn.top, drawn.right, drawn.bottom)]);
    } else if (drawn && zoom) {
      boxed.value = rangesOf(drawn, drawing);
      zoom.value = boxed.value.range;
    } else if (isClick && drawing.toggle(event.offsetX, event.offsetY)) {
      legendClicks.value++;
      tip.value = undefined;
    } else if (isClick) {
      const id = readout(event)?.id;
      if (typeof id === "number") onPick?.(id);
    }
  }

  function key(event: KeyboardEvent): void {
    const next = event.ctrlKey || event.metaKey ? undefined : afterKey(event.key, range, whole);
    if (!next) return;
    event.preventDefault();
    show(next);
  }

  const isPickable = onPick && typeof tip.value?.readout.id === "number";
  return (
    <>
      <canvas
        ref={canvas}
        role="img"
        aria-label={outline.title + (zoom ? ". Zoom with plus and minus, pan with the arrows, reset with 0." : "")}
        tabIndex={zoom ? 0 : undefined}
        class={isPickable ? "pickable" : zoom || onSelect ? "draggable" : ""}
        data-range={`${from} ${to}`}
        onWheel={wheel}
        onKeyDown={key}
        onDblClick={() => show(whole)}
        onPointerDown={press}
        onPointerMove={move}
        onPointerUp={release}
        onPointerLeave={() => (tip.value = drag.current = box.value = undefined)}
      />
      {box.value && <DraggedBox {...box.value} />}
      {tip.value && (
        <div
          class={tip.value.x > size.value[0] / 2 ? "tip left" : "tip"}
          style={{ left: `${tip.value.x}px`, top: `${tip.value.y}px` }}
        >
          {tip.value.readout.lines.join("\n")}
        </div>
      )}
    </>
  );
}

function DraggedBox({ left, top, right, bottom }: Box): VNode {
  const style = { left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` };
  return <div class="dragged-box" style={style} />;
}
