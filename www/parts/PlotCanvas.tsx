import { signal, useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Outline, Readout } from "../types";
import type { Drawing } from "../wasm/peakprint";
import { afterKey, panned, zoomed, type Range } from "./zoom";

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const isDark = signal(darkScheme.matches);
darkScheme.addEventListener("change", () => (isDark.value = darkScheme.matches));

/** A wheel that is scrolling the page goes on doing so when a plot comes under the pointer. */
let lastScroll = -Infinity;
addEventListener("scroll", () => (lastScroll = performance.now()), { passive: true });

interface Props {
  drawing: Drawing;
  outline: Outline;
  /** `undefined` is the whole axis. */
  zoom: Signal<Range | undefined>;
  canZoom: boolean;
  onPick?: (id: number) => void;
}

/** Rust draws; this turns pointer and keys into a range, and shows the values under the pointer. */
export function PlotCanvas({ drawing, outline, zoom, canZoom, onPick }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal<[number, number]>();
  const tip = useSignal<{ x: number; y: number; readout: Readout }>();
  const drag = useRef<{ x: number; range: Range; hasMoved: boolean }>(undefined);
  const whole = outline.range;
  const current = () => panned(zoom.value ?? whole, 0, whole);
  const [from, to] = current();
  const show = (range: Range) => (zoom.value = range === whole ? undefined : range);
  const readout = ({ offsetX, offsetY }: MouseEvent) => drawing.readout(offsetX, offsetY) as Readout | null;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([box]) => box && (size.value = [box.contentRect.width, box.contentRect.height]),
    );
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const [width, height] = size.value ?? [0, 0];
    if (!canvas.current || width === 0) return;
    const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (canvas.current.width !== pixels.width || canvas.current.height !== pixels.height)
      Object.assign(canvas.current, pixels);
    drawing.draw(canvas.current, width, height, isDark.value, from, to);
  }, [drawing, size.value, isDark.value, from, to]);

  const wheel = (event: WheelEvent) => {
    if (!canZoom || performance.now() - lastScroll < 400 || (event.deltaY > 0 && !zoom.value)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    tip.value = undefined;
    show(zoomed(current(), Math.exp(pixels / 300), whole, drawing.value(event.offsetX)));
  };
  const move = (event: PointerEvent) => {
    const held = drag.current;
    if (held && canZoom && (held.hasMoved ||= Math.abs(event.offsetX - held.x) > 3)) {
      tip.value = undefined;
      return show(panned(held.range, drawing.value(held.x) - drawing.value(event.offsetX), whole));
    }
    const found = readout(event);
    tip.value = found ? { x: event.offsetX, y: event.offsetY, readout: found } : undefined;
  };
  const release = (event: PointerEvent) => {
    const id = drag.current?.hasMoved === false ? readout(event)?.id : null;
    drag.current = undefined;
    if (typeof id === "number") onPick?.(id);
  };
  const key = (event: KeyboardEvent) => {
    const range = event.ctrlKey || event.metaKey ? undefined : afterKey(event.key, current(), whole);
    if (!range) return;
    event.preventDefault();
    show(range);
  };

  return (
    <>
      <canvas
        ref={canvas}
        role="img"
        aria-label={outline.title + (canZoom ? ". Zoom with plus and minus, pan with the arrows, reset with 0." : "")}
        tabIndex={canZoom ? 0 : undefined}
        class={onPick && typeof tip.value?.readout.id === "number" ? "pickable" : zoom.value ? "pannable" : ""}
        data-range={`${from} ${to}`}
        onWheel={wheel}
        onKeyDown={key}
        onDblClick={() => show(whole)}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { x: event.offsetX, range: current(), hasMoved: false };
        }}
        onPointerMove={move}
        onPointerUp={release}
        onPointerLeave={() => (tip.value = drag.current = undefined)}
      />
      {tip.value && (
        <div
          class={tip.value.x > (size.value?.[0] ?? 0) / 2 ? "tip left" : "tip"}
          style={{ left: `${tip.value.x}px`, top: `${tip.value.y}px` }}
        >
          {tip.value.readout.lines.join("\n")}
        </div>
      )}
    </>
  );
}
