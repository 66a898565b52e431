import type { VNode } from "preact";
import type { Rule, View } from "../types";

const SEPARATORS = "_-. ";

interface Props {
  view: View;
  label: string;
  rule: Rule | null;
  onChange: (rule: Rule | null) => void;
}

/** The first spectrum's path as buttons. Those that are pressed make up the label, for every spectrum alike. */
export function PathPicker({ view, label, rule, onChange }: Props): VNode {
  const first = view.study.spectra[0];
  const folders = (first?.source.slice(view.root.length) ?? "").split("/").slice(0, -1);
  const nameParts = (first?.name ?? "").split(/[_\-. ]/).filter(Boolean);
  const picked = rule?.source === "picked" ? rule : { folders: [], name_parts: [] };
  const toggle = (list: "folders" | "name_parts", position: number) => {
    const before: number[] = picked[list];
    const after = before.includes(position) ? before.filter((other) => other !== position) : [...before, position];
    const next = { ...picked, [list]: after.sort((a, b) => a - b) };
    const isEmpty = next.folders.length + next.name_parts.length === 0;
    onChange(isEmpty ? null : { ...next, source: "picked", position: 1, separators: SEPARATORS });
  };
  const buttons = (list: "folders" | "name_parts", parts: string[], ending: string) =>
    parts.map((part, index) => (
      <button aria-pressed={picked[list].some((one) => one === index + 1)} onClick={() => toggle(list, index + 1)}>
        {part + ending}
      </button>
    ));
  return (
    <div class="row path-parts" role="group" aria-label={`Parts that make the ${label}`}>
      {buttons("folders", folders, "/")}
      {buttons("name_parts", nameParts, "")}
    </div>
  );
}
