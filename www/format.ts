// Figures as text.
import type { Estimate, View } from "./types";

export function percent(share: number): string {
  return `${(100 * share).toFixed(0)}%`;
}

/** For a share that the user gave, such as 0.25%. */
export function percentInFull(share: number): string {
  return `${rounded(100 * share, 6)}%`;
}

/** For shares near 0 or 1, such as errors and predictive values. */
export function finePercent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** Never claims certainty. */
export function chance(probability: number): string {
  return probability > 0.99 ? "over 99%" : percent(probability);
}

export function interval({ low, high }: Estimate, spell = percent): string {
  return `${spell(low)} to ${spell(high)}`;
}

export function twoPlaces(value: number): string {
  return value.toFixed(2);
}

export function rounded(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)));
}

/** Three digits, with an exponent where zeros would hide them. */
export function small(value: number): string {
  return value !== 0 && Math.abs(value) < 0.001 ? value.toExponential(1) : rounded(value);
}

/** A column whose name is an m/z with many decimals keeps two. */
export function shortName(name: string): string {
  return name.replace(/\d+\.\d{5,}$/, (mz) => Number(mz).toFixed(2));
}

/** A cell as it is, unless it is a number with more decimals than anyone reads. */
export function tidy(cell: string): string {
  return /^-?\d*\.\d{5,}(e[-+]?\d+)?$/i.test(cell) ? rounded(Number(cell), 6) : cell;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** The core's messages are written to follow a file's name. */
export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function methodTitle(view: View, method: string): string {
  return view.methods.find(({ name }) => name === method)?.title ?? method;
}
