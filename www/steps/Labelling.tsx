import type { VNode } from "preact";
import { relabel, save } from "../actions";
import { counted, sentence } from "../format";
import { Select, TextField } from "../parts/fields";
import { withNewClasses } from "../question/changes";
import { PathPicker } from "./PathPicker";
import type { Rule, Source, View } from "../types";

export const LABELS = ["class", "subject", "batch"] as const;
export type Label = (typeof LABELS)[number];

/** The option that leaves a choice to the core. No file or heading can hold this character. */
const FOUND = "\n";

const HELP: Record<Label, string> = {
  class: "What is to be told apart.",
  subject: "Replicates of one subject are averaged, and never split between folds.",
  batch: "The day, plate or site, to check that it is not what is being detected.",
};

const SOURCES: [Source | "", string][] = [
  ["", "Its column"],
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
  return (
    <>
      <div class="fields">
        {view.sheets.length > 0 && <SheetChoice view={view} />}
        <RoleChoice view={view} label="subject" />
        <RoleChoice view={view} label="batch" />
      </div>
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

function named(names: string[]): [string, string][] {
  return names.map((name) => [name, name]);
}

function SheetChoice({ view }: { view: View }): VNode {
  const chooseSheet = (sheet: string | null) =>
    relabel((before) => ({
      ...withNewClasses(before),
      sheet,
      class_column: null,
      file_column: null,
      subject_column: null,
      batch_column: null,
    }));
  return (
    <>
      <Select
        label="Sample sheet"
        help="Choose one to put it before other sheets of classes."
        value={view.labelling.sheet ?? FOUND}
        options={[[FOUND, "Join all that fit"], ...named(view.sheets), ["", "None"]]}
        onChange={(sheet) => chooseSheet(sheet === FOUND ? null : sheet)}
      />
      {view.sheet !== null && (
        <Select
          label="File column"
          help="The column that names the spectra."
          value={view.labelling.file_column ?? ""}
          options={[["", "Find it"], ...named(view.columns)]}
          onChange={(column) => relabel(() => ({ file_column: column || null }))}
        />
      )}
    </>
  );
}

function RoleChoice({ view, label }: { view: View; label: "subject" | "batch" }): VNode {
  const { columns, roles } = view.samples;
  const inUse = columns[roles[label] ?? -1]?.name;
  const isSaid = view.labelling[`${label}_column`] !== null || view.labelling[`${label}_rule`] !== null;
  return (
    <Select
      label={`${sentence(label)} column`}
      help={HELP[label]}
      value={isSaid ? (inUse ?? "") : FOUND}
      options={[
        [FOUND, isSaid ? "Find it" : `Found: ${inUse ?? "none"}`],
        ...named(columns.map(({ name }) => name)),
        ["", "None"],
      ]}
      onChange={(name) =>
        relabel(() => ({ [`${label}_column`]: name === FOUND ? null : name, [`${label}_rule`]: null }))
      }
    />
  );
}

function RuleEditor({ view, label }: { view: View; label: Label }): VNode {
  const key = `${label}_rule` as const;
  const rule = view.labelling[key];
  const change = (part: Partial<Rule> | null) =>
    relabel((before) => ({
      ...(label === "class" && withNewClasses(before)),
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
