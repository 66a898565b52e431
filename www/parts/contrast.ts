// How a peak differs between the classes: the same columns, in the same direction, in every table.
import { twoPlaces } from "../format";
import type { Contrast, FoldChange } from "../types";
import { figures, type Column } from "./SortedTable";

function rounded(ratio: number): string {
  if (ratio < 0.001) return "<0.001";
  if (ratio >= 1000) return ">1000";
  if (ratio >= 10) return ratio.toFixed(0);
  return ratio.toFixed(ratio < 0.1 ? 3 : 2);
}

function inWords({ value, interval }: FoldChange): string {
  return interval ? `${rounded(value)} (${interval.map(rounded).join("–")})` : rounded(value);
}

/** `first` is any row's contrast. Of two classes, all rows compare the same one with the other. */
export function contrastColumns<Item>(
  classCount: number,
  first: Contrast | null | undefined,
  of: (item: Item) => Contrast | null | undefined,
): Column<Item>[] {
  if (!first) return [];
  const areTwo = classCount === 2;
  return [
    areTwo
      ? { title: "Higher in", value: (item) => (of(item) ? (of(item)?.higher_in ?? "unclear") : null) }
      : { title: "Class", value: (item) => of(item)?.class },
    {
      title: areTwo ? `Fold change, ${first.class} / ${first.against}` : "Fold change, class / rest",
      isNumber: true,
      value: (item) => of(item)?.fold_change?.value,
      cell: (item) => {
        const ratio = of(item)?.fold_change;
        return ratio && inWords(ratio);
      },
    },
    figures(areTwo ? `AUC for ${first.class}` : "AUC for the class", (item) => of(item)?.auc, twoPlaces),
  ];
}
