// The size that figures are saved at. It holds for all of them until it is changed.
import { signal } from "@preact/signals";
import type { Print } from "../types";

export const WIDTHS = [
  { title: "One column (85 mm)", width_mm: 85, font_pt: 8 },
  { title: "Two columns (170 mm)", width_mm: 170, font_pt: 8 },
  { title: "A slide (254 mm)", width_mm: 254, font_pt: 14 },
];

export const print = signal<Print>({ width_mm: 170, height_mm: null, font_pt: 8, dpi: 300, is_grey: false });

export function changePrint(change: Partial<Print>): void {
  print.value = { ...print.value, ...change };
}

/** In the pixels of a drawing, whose text is 12 high. */
export function drawnWidth({ width_mm: width, font_pt: font }: Print): number {
  return (12 * 72 * width) / (25.4 * font);
}
