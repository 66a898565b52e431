import { useSignal, type Signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { withCodes } from "../actions";
import { drawnWidth, print } from "../figures/print";
import { SaveFigure } from "../figures/SaveFigure";
import { fileName } from "../files";
import { ask, view } from "../state";
import type { ChartKind, ChartOptions, Outline } from "../types";
import { Drawing } from "../wasm/peakprint";
import { ColourBy, colourColumn, takesColours } from "./ColourBy";
import { PlotCanvas } from "./PlotCanvas";
import { SortedTable } from "./SortedTable";
import { Strip } from "./Strip";
import { afterKey, asZoom, rangeInView, type Range } from "./zoom";

interface Props {
  kind: ChartKind;
  entry?: number;
  index?: number;
  options?: Partial<ChartOptions>;
  /** In CSS pixels. Some charts know their own. */
  height?: number;
  /** It is as high as the window allows, and has a strip of its whole axis. */
  isMain?: boolean;
  /** Makes it zoom. Plots that share the signal zoom together. */
  zoom?: Signal<Range | undefined>;
  onPick?: (id: number) => void;
  onSelect?: (ids: number[]) => void;
  /** Controls that stand beside the title. */
  children?: ComponentChildren;
  /** Shown if the session has no such chart. */
  otherwise?: VNode;
}

const USUAL_HEIGHT = 320;
/** Of the window's height, what the main plot's card and the page's bar take. */
const AROUND_MAIN = 230;
/** Those that fit more or fewer into a row. */
const ARRANGED_BY_WIDTH: ChartKind[] = ["close-ups", "listed-close-ups"];
const ZOOM_BUTTONS = [
  ["+", "+", "Zoom in"],
  ["-", "−", "Zoom out"],
  ["0", "All", "Show all"],
] as const;

/** On a low screen, the main plot shrinks to this share of the height that suits it. */
const LEAST_OF_MAIN = 0.85;

/** A chart of the session, with its table and its downloads. */
export function Plot(props: Props): VNode | null {
  const { kind, entry, index = 0, height, zoom, onPick, onSelect, children } = props;
  const isSaving = useSignal(false);
  const pageWidth = (document.querySelector("main")?.clientWidth ?? innerWidth) - 80;
  const width = ARRANGED_BY_WIDTH.includes(kind) ? (isSaving.value ? drawnWidth(print.value) : pageWidth) : null;
  const column = (takesColours(kind) && colourColumn.value) || (props.options?.column ?? null);
  const options = { ...props.options, width, column, with_codes: withCodes.value };
  const figure = useSignal<{ drawing: Drawing; outline: Outline } | "waiting" | "none">("waiting");
  const showsTable = useSignal(false);

  useLayoutEffect(() => {
    let isWanted = true;
    void ask({ chart: { kind, entry: entry ?? null, index, options } }, () => isWanted).then(({ figure: bytes }) => {
      if (!isWanted) return;
      const drawing = bytes && new Drawing(bytes);
      figure.value = drawing ? { drawing, outline: drawing.outline() as Outline } : "none";
    });
    return () => (isWanted = false);
  }, [kind, entry, index, JSON.stringify(options), view.value]);

  const shown = figure.value;
  useEffect(() => () => (typeof shown === "object" ? shown.drawing.free() : undefined), [shown]);

  if (shown === "none") return props.otherwise ?? null;
  if (shown === "waiting") return <div class="card" style={{ height: `${(height ?? USUAL_HEIGHT) + 90}px` }} />;
  const { drawing, outline } = shown;
  const name = fileName(withCodes.value ? "Study" : (view.value?.name ?? ""), kind);

  const range = rangeInView(zoom?.value, outline);
  const suited = height ?? outline.height ?? USUAL_HEIGHT;

  function show(next: Range | undefined): void {
    if (zoom && next) zoom.value = asZoom(next, outline);
  }

  return (
    <figure class="card plot" data-chart={kind}>
      <div class="plot-head">
        <h2>{outline.title}</h2>
        {children}
        <div class="row tools">
          {takesColours(kind) && <ColourBy />}
          {zoom &&
            ZOOM_BUTTONS.map(([key, text, title]) => (
              <button aria-label={title} title={title} onClick={() => show(afterKey(key, range, outline.range))}>
                {text}
              </button>
            ))}
          <button aria-pressed={showsTable.value} onClick={() => (showsTable.value = !showsTable.value)}>
            Table
          </button>
          <button onClick={() => (isSaving.value = true)}>Save figure</button>
        </div>
      </div>
      <div
        class="plot-area"
        style={{ height: props.isMain ? `max(${LEAST_OF_MAIN * suited}px, 100vh - ${AROUND_MAIN}px)` : `${suited}px` }}
      >
        <PlotCanvas drawing={drawing} outline={outline} zoom={zoom} onPick={onPick} onSelect={onSelect} />
      </div>
      {props.isMain && <Strip drawing={drawing} whole={outline.range} range={range} onMove={show} />}
      {showsTable.value && <Values title={outline.title} drawing={drawing} />}
      {isSaving.value && (
        <SaveFigure drawing={drawing} outline={outline} name={name} onClose={() => (isSaving.value = false)} />
      )}
      {outline.caption && (
        <figcaption>
          {outline.caption} {outline.hint}
        </figcaption>
      )}
    </figure>
  );
}

function Values({ title, drawing }: { title: string; drawing: Drawing }): VNode {
  const [headings = [], ...rows] = drawing.table() as string[][];
  const columns = headings.map((heading, place) => ({
    title: heading,
    value: (cells: string[]) => Number(cells[place]) || cells[place],
    cell: (cells: string[]) => cells[place],
    isNumber: place >= 2,
  }));
  return <SortedTable title={title} columns={columns} items={rows} />;
}
