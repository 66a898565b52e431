import { useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { download, svgToPng } from "../files";
import { ask, view } from "../state";
import type { ChartKind, Outline } from "../types";
import { Drawing } from "../wasm/peakprint";
import { Row, Table } from "./blocks";
import { PlotCanvas } from "./PlotCanvas";
import { afterKey, type Range } from "./zoom";

interface Props {
  kind: ChartKind;
  entry?: number;
  index?: number;
  /** In CSS pixels. */
  height?: number;
  /** Makes it zoom. Plots that share the signal zoom together. */
  zoom?: Signal<Range | undefined>;
  onPick?: (id: number) => void;
}

const ZOOM_BUTTONS = [
  ["+", "+", "Zoom in"],
  ["-", "−", "Zoom out"],
  ["0", "All", "Show all"],
] as const;

/** A chart of the session, with its table and its downloads. Nothing is shown if the session has no such chart. */
export function Plot({ kind, entry, index = 0, height = 320, zoom, onPick }: Props): VNode | null {
  const figure = useSignal<{ drawing: Drawing; outline: Outline } | "waiting" | "none">("waiting");
  const fixed = useSignal<Range>();
  const showsTable = useSignal(false);

  useLayoutEffect(() => {
    let isWanted = true;
    void ask({ chart: { kind, entry: entry ?? null, index } }, () => isWanted).then(({ figure: bytes }) => {
      if (!isWanted) return;
      const drawing = bytes && new Drawing(bytes);
      figure.value = drawing ? { drawing, outline: drawing.outline() as Outline } : "none";
    });
    return () => (isWanted = false);
  }, [kind, entry, index, view.value]);

  const shown = figure.value;
  useEffect(() => () => (typeof shown === "object" ? shown.drawing.free() : undefined), [shown]);

  if (shown === "none") return null;
  if (shown === "waiting") return <div class="card" style={{ height: `${height + 100}px` }} />;
  const { drawing, outline } = shown;
  const [headings = [], ...rows] = showsTable.value ? (drawing.table() as string[][]) : [];
  const svg = () => new File([drawing.svg()], `${kind}.svg`, { type: "image/svg+xml" });
  const press = (key: string) => {
    const range = afterKey(key, zoom?.value ?? outline.range, outline.range);
    if (zoom) zoom.value = range === outline.range ? undefined : range;
  };
  return (
    <figure class="card plot" data-chart={kind}>
      <div class="plot-head">
        <h2>{outline.title}</h2>
        <div class="row tools">
          {zoom &&
            ZOOM_BUTTONS.map(([key, text, title]) => (
              <button aria-label={title} title={title} onClick={() => press(key)}>
                {text}
              </button>
            ))}
          <button aria-pressed={showsTable.value} onClick={() => (showsTable.value = !showsTable.value)}>
            Table
          </button>
          <button onClick={() => void svgToPng(svg()).then((png) => download(new File([png], `${kind}.png`)))}>
            PNG
          </button>
          <button onClick={() => download(svg())}>SVG</button>
        </div>
      </div>
      <div class="plot-area" style={{ height: `${height}px` }}>
        <PlotCanvas drawing={drawing} outline={outline} zoom={zoom ?? fixed} canZoom={Boolean(zoom)} onPick={onPick} />
      </div>
      {showsTable.value && (
        <Table title={outline.title} headings={headings}>
          {rows.map((cells) => (
            <Row cells={cells} />
          ))}
        </Table>
      )}
      <figcaption>{outline.caption}</figcaption>
    </figure>
  );
}
