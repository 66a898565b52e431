// The column of the table of samples that all plots of spectra or subjects are coloured by.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { ColumnMenu } from "../question/ColumnMenu";
import { view } from "../state";
import type { ChartKind } from "../types";

/** Those whose marks are spectra or subjects. */
const COLOURED: ChartKind[] = ["gel", "pca", "dendrogram", "spectra", "marker", "marker-traces", "plate-layout"];

/** Empty for each plot's own colours. */
export const colourColumn = signal("");

export function takesColours(kind: ChartKind): boolean {
  return COLOURED.includes(kind);
}

export function ColourBy(): VNode | null {
  const columns = view.value?.samples.columns ?? [];
  if (columns.length === 0) return null;
  const isThere = columns.some(({ name }) => name === colourColumn.value);
  return (
    <ColumnMenu
      label="Colour by a column"
      columns={columns}
      value={isThere ? colourColumn.value : ""}
      prompt={isThere ? "Usual colours" : "Colour by…"}
      onChange={(name) => (colourColumn.value = name)}
    />
  );
}
