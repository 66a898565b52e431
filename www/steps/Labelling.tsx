import type { VNode } from "preact";
import { relabel, save } from "../actions";
import { counted, sentence } from "../format";
import { Select, TextField } from "../parts/fields";
import { PathPicker } from "./PathPicker";
import type { Rule, Source, View } from "../types";

export const LABELS = ["class", "subject", "batch"] as const;
export type Label = (typeof LABELS)[number];

const HELP: Record<Label, string> = {
  class: "What is to be told apart.",
  subject: "Replicates of one subject are averaged, and never split between folds.",
  batch: "The day, plate or site, to check that it is not what is being detected.",
};

const SOURCES: [Source | "", string][] = [
  ["", "The sheet or the file"],
  ["folder", "One folder’s name"],
  ["path", "The path down to a folder"],
  ["name-part", "One part of the name"],
  ["name-start", "The name up to a part"],
  ["stem", "The name without its last parts"],
  ["folder-and-stem", "The folder, and the name without its last parts"],
  ["all-but-last-character", "The folder, and the name without its last character"],
  ["sample-folder", "The sample’s folder"],
  ["file", "The file"],
  ["picked", "The parts pressed below"],
];
const WITHOUT_POSITION: Source[] = ["all-but-last-character", "sample-folder", "file", "picked"];
const PARTS_DROPPED = [0, 1, 2, 3, 4].map((count): [string, string] => [
  String(count),
  `${counted(count, "part")} dropped`,
]);

const POSITIONS = [1, 2, 3, 4, 5, 6, 7, 8, -1, -2, -3, -4, -5, -6].map((position): [string, string] => [
  String(position),
  position > 0 ? `${position} from the start` : `${-position} from the end`,
]);

export function Labelling({ view }: { view: View }): VNode {
  const first = view.study.spectra[0];
  const options = (names: string[]) => names.map((name): [string, string] => [name, name]);
  return (
    <>
      {view.sheets.length > 0 && (
        <div class="fields">
          <Select
            label="Sample sheet"
            help="The table that gives each file its labels."
            value={view.sheet ?? ""}
            options={[["", "None"], ...options(view.sheets)]}
            onChange={(sheet) =>
              relabel(() => ({
                sheet,
                class_column: null,
                file_column: null,
                subject_column: null,
                batch_column: null,
              }))
            }
          />
          {view.sheet !== null && (
            <Select
              label="Class column"
              help="The sheet’s column that holds the classes."
              value={view.study.columns[view.samples.roles.class ?? -1]?.name ?? ""}
              options={[["", "Find it by its heading"], ...options(view.columns)]}
              onChange={(column) => relabel(() => ({ class_column: column || null }))}
            />
          )}
          {view.sheet !== null &&
            (["file", "subject", "batch"] as const).map((label) => (
              <Select
                label={`${sentence(label)} column`}
                help={label === "file" ? "The column that names the spectra." : HELP[label]}
                value={view.labelling[`${label}_column`] ?? ""}
                options={[["", "Find it"], ...options(view.columns)]}
                onChange={(column) => relabel(() => ({ [`${label}_column`]: column || null }))}
              />
            ))}
        </div>
      )}
      <p class="muted">
        The first spectrum is called <b>{first?.name}</b> and lies at{" "}
        <b class="path">{first?.source.slice(view.root.length)}</b>. Press one or more parts to make a label of them.
      </p>
      <div class="rules">
        {LABELS.map((label) => (
          <RuleEditor view={view} label={label} />
        ))}
      </div>
      <button onClick={() => void save("sheet")}>Save these labels as a sheet</button>
    </>
  );
}

function RuleEditor({ view, label }: { view: View; label: Label }): VNode {
  const key = `${label}_rule` as const;
  const rule = view.labelling[key];
  const change = (part: Partial<Rule> | null) =>
    relabel((before) => ({
      [key]: part && {
        source: "folder",
        position: 1,
        separators: "_-. ",
        folders: [],
        name_parts: [],
        ...before[key],
        ...part,
      },
    }));
  const values = [...new Set(view.study.spectra.flatMap((row) => row[label] ?? []))];
  const without = view.study.spectra.filter((row) => row[label] === null).length;
  const isStem = rule?.source.endsWith("stem");
  const isOfName = isStem === true || rule?.source.startsWith("name");
  return (
    <div>
      <Select
        label={`Take the ${label} from`}
        help={HELP[label]}
        value={rule?.source ?? ""}
        options={SOURCES}
        onChange={(source) => change(source === "" ? null : { source, position: 1 })}
      />
      {rule && !WITHOUT_POSITION.includes(rule.source) && (
        <Select
          label={`Position of the ${label}`}
          help={isOfName ? "Counted in parts of the name." : "Counted in folders."}
          value={String(rule.position)}
          options={isStem ? PARTS_DROPPED : POSITIONS}
          onChange={(position) => change({ position: Number(position) })}
        />
      )}
      {rule && isOfName && (
        <TextField
          label={`Separators for the ${label}`}
          help="Each of these characters ends a part."
          value={rule.separators}
          onChange={(separators) => change({ separators })}
        />
      )}
      <PathPicker view={view} label={label} rule={rule} onChange={change} />
      <output>
        <b>{counted(values.length, "value")}</b>
        {values.length > 0 && `: ${values.slice(0, 5).join(", ")}${values.length > 5 ? ", …" : ""}`}
        {values.length > 0 && without > 0 && ` (none for ${counted(without, "spectrum", "spectra")})`}
      </output>
    </div>
  );
}
