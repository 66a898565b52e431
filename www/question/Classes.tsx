// The classes that the question gives, with their counts. Each can be dropped, or merged with another.
import type { VNode } from "preact";
import { counted } from "../format";
import { TextInput } from "../parts/fields";
import type { View } from "../types";
import { mergeClasses, splitClass, toggleClass } from "./changes";

const MOST_CHIPS = 40;

export function Classes({ view }: { view: View }): VNode {
  const given = new Set(view.study.spectra.map((row) => row.class));
  const names = [...new Set(view.samples.class_of_level)].flatMap((name) => (name && given.has(name) ? name : []));
  return (
    <div class="row" role="group" aria-label="Classes in use">
      {view.planted_markers && <span class="badge">Simulated data</span>}
      {names.slice(0, MOST_CHIPS).map((name) => (
        <Chip key={name} view={view} name={name} others={names.filter((other) => other !== name)} />
      ))}
      {names.length > MOST_CHIPS && <small>and {names.length - MOST_CHIPS} more classes</small>}
    </div>
  );
}

function Chip({ view, name, others }: { view: View; name: string; others: string[] }): VNode {
  const { question, left_out_classes: leftOut } = view.labelling;
  const merge = question.classes.merges.find((one) => one.class === name);
  const isMadeUp = merge !== undefined || question.classes.cut !== null;
  const sizeIn = (sizes: [string, number][]) => sizes.find(([known]) => known === name)?.[1] ?? 0;
  const tested = question.test?.values.length ? `, and ${sizeIn(view.samples.tested)} to test` : "";
  return (
    <span class="chip" data-class={name}>
      <label class="check">
        <input
          type="checkbox"
          aria-label={isMadeUp ? `Use ${name}` : undefined}
          checked={!leftOut.includes(name)}
          onChange={() => toggleClass(name)}
        />
        {!isMadeUp && name}
      </label>
      {isMadeUp && (
        <TextInput
          aria-label={`Name of the class ${name}`}
          title={merge?.values.join(", ")}
          size={Math.min(Math.max(name.length, 4), 30)}
          value={name}
          onChange={(text) => mergeClasses([name], text.trim())}
        />
      )}
      <small>
        {counted(sizeIn(view.classes), "subject")}
        {tested}
      </small>
      {others.length > 1 && others.length < MOST_CHIPS && (
        <select
          class="merge"
          aria-label={`Merge ${name} with`}
          value=""
          onChange={({ currentTarget: { value } }) => mergeClasses([name, value], `${name} + ${value}`)}
        >
          <option value="">Merge…</option>
          {others.map((other) => (
            <option value={other}>with {other}</option>
          ))}
        </select>
      )}
      {merge && merge.values.length > 1 && (
        <button class="link" aria-label={`Split ${name}`} onClick={() => splitClass(name)}>
          Split
        </button>
      )}
    </span>
  );
}
