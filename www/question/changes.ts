// The changes that the user can make to the question and to the table of samples.
import { relabel } from "../actions";
import { view } from "../state";
import type { ClassMaking, ColumnKey, Labelling, Question } from "../types";

export type Role = "class" | "subject" | "batch";

export function changeQuestion(change: (before: Question) => Partial<Question>): void {
  relabel(({ question }) => ({ question: { ...question, ...change(question) } }));
}

/** All that was said of the classes belongs to the column that they came from. */
export function withNewClasses({ question }: Labelling, cut: number | null = null): Partial<Labelling> {
  return { question: { ...question, classes: { cut, merges: [] } }, left_out_classes: [], positive: null };
}

export function chooseOutcome(column: string): void {
  relabel((before) => ({ ...withNewClasses(before), class_column: column, class_rule: null }));
}

export function cutOutcome(cut: number | null): void {
  relabel((before) => withNewClasses(before, cut));
}

export function toggleClass(name: string): void {
  relabel(({ left_out_classes }) => ({ left_out_classes: toggled(left_out_classes, name) }));
}

export function toggled<T>(items: T[], item: T): T[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

function valuesOf({ merges }: ClassMaking, name: string): string[] {
  return merges.find((merge) => merge.class === name)?.values ?? [name];
}

/** One class of all the values of `names`. To rename a class is to merge it with nothing. */
export function mergeClasses(names: string[], merged: string): void {
  if (merged.trim() === "") return;
  relabel(({ question, left_out_classes, positive }) => {
    const { classes } = question;
    const isTaken = classes.merges.some((merge) => merge.class === merged);
    const members = isTaken ? [...new Set([...names, merged])] : names;
    const others = classes.merges.filter((merge) => !members.includes(merge.class));
    const merges = [...others, { class: merged, values: members.flatMap((name) => valuesOf(classes, name)) }];
    const isLeftOut = members.every((name) => left_out_classes.includes(name));
    const stillLeftOut = left_out_classes.filter((name) => !members.includes(name));
    return {
      question: { ...question, classes: { ...classes, merges } },
      left_out_classes: isLeftOut ? [...stillLeftOut, merged] : stillLeftOut,
      positive: positive !== null && members.includes(positive) ? merged : positive,
    };
  });
}

export function splitClass(name: string): void {
  changeQuestion(({ classes }) => ({
    classes: { ...classes, merges: classes.merges.filter((merge) => merge.class !== name) },
  }));
}

/** The column that has the role now, or else a new one for it. */
export function columnFor(role: Role): ColumnKey {
  const samples = view.value?.samples;
  return samples?.columns[samples.roles[role] ?? -1]?.key ?? { source: "typed", heading: role };
}

/** `positions` are those of spectra. With none, a column of the user's own is only made. */
export function typeInto(column: ColumnKey, positions: number[], text: string): void {
  const keys = positions.flatMap((position) => view.value?.study.spectra[position]?.key ?? []);
  const isOwn = (other: ColumnKey) =>
    JSON.stringify([other.source, other.heading]) === JSON.stringify([column.source, column.heading]);
  relabel(({ typed }) => {
    const before = typed.filter((edits) => isOwn(edits.column)).flatMap((edits) => Object.entries(edits.cells));
    const cells = Object.fromEntries([...before, ...keys.map((key): [string, string] => [key, text])]);
    return { typed: [...typed.filter((edits) => !isOwn(edits.column)), { column, cells }] };
  });
}

/** It came from a sheet, a table or the user, and was not worked out from the files. */
export function isGiven({ source }: ColumnKey): boolean {
  return source !== "path" && source !== "recorded" && source !== "measured";
}
