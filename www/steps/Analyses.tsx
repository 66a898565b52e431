// All analyses of the project, to open, compare and classify with.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { changeList, save } from "../actions";
import { counted, interval, methodTitle, percent } from "../format";
import { goTo } from "../navigation";
import { Card, Empty } from "../parts/blocks";
import { TextInput } from "../parts/fields";
import { SortedTable, type Column } from "../parts/SortedTable";
import { TrustSign } from "../parts/Verdict";
import { toggled } from "../question/changes";
import type { AnalysisRow, Estimate, View } from "../types";
import { Panel } from "./Panel";
import { TwoAnalyses } from "./TwoAnalyses";

type Listed = AnalysisRow & { place: number };

export function Analyses({ view }: { view: View }): VNode {
  return (
    <>
      {view.analyses.length > 0 ? <List view={view} /> : <Empty>Each analysis that you run is kept here.</Empty>}
      <Panel view={view} />
    </>
  );
}

function List({ view }: { view: View }): VNode {
  const ticked = useSignal<number[]>([]);
  const rows = view.analyses.map((row, place) => ({ ...row, place }));
  const chosen = ticked.value.filter((place) => place < rows.length).sort((a, b) => a - b);
  const [first, second] = chosen;

  async function classify(): Promise<void> {
    if (await changeList({ "classify-with": chosen.length > 0 ? chosen : rows.map(({ place }) => place) }))
      goTo("classify");
  }

  const ticking: Column<Listed> = {
    title: "Select",
    cell: ({ name, place }) => (
      <input
        type="checkbox"
        aria-label={`Select ${name}`}
        checked={chosen.includes(place)}
        onChange={() => (ticked.value = toggled(chosen, place))}
      />
    ),
  };
  const acting: Column<Listed> = {
    title: "Actions",
    cell: ({ name, place }) => (
      <span class="one-line">
        <button aria-label={`Open ${name}`} onClick={() => void open(place)}>
          Open
        </button>{" "}
        <button aria-label={`Remove ${name}`} onClick={() => remove(name, place) && (ticked.value = [])}>
          Remove
        </button>
      </span>
    ),
  };
  return (
    <>
      <Card title={counted(rows.length, "analysis", "analyses")}>
        {view.best_is_flattered && <p class="note">{view.best_is_flattered}</p>}
        <div class="analyses">
          <SortedTable
            title="Analyses"
            columns={[ticking, ...figureColumns(view), acting]}
            items={rows}
            pageSize={25}
            isCurrent={({ place }) => place === view.shown_analysis}
          />
        </div>
        <div class="row">
          <button onClick={() => void classify()}>Classify with {chosen.length > 0 ? "those selected" : "all"}</button>
          <button onClick={() => void save("analyses")}>Save this table</button>
          {rows.length > 1 && <small>Select two to compare them.</small>}
        </div>
      </Card>
      {chosen.length === 2 && first !== undefined && second !== undefined && (
        <TwoAnalyses view={view} places={[first, second]} />
      )}
    </>
  );
}

async function open(place: number): Promise<void> {
  if (await changeList({ open: place })) goTo("fingerprint");
}

function remove(name: string, place: number): boolean {
  const isWanted = confirm(`Remove the analysis “${name}”? To have it back, you would have to run it again.`);
  if (isWanted) void changeList({ remove: place });
  return isWanted;
}

function Figure({ estimate }: { estimate: Estimate }): VNode {
  return (
    <>
      <b>{percent(estimate.value)}</b>
      <small class="one-line">{interval(estimate)}</small>
    </>
  );
}

function figureColumns(view: View): (Column<Listed> | false)[] {
  return [
    {
      title: "Name",
      value: ({ name }) => name,
      cell: ({ name, place }) => (
        <TextInput
          aria-label={`Name of ${name}`}
          value={name}
          onChange={(text) => changeList({ rename: { analysis: place, name: text } })}
        />
      ),
    },
    {
      title: "Question",
      value: ({ question }) => question,
      cell: (row) => (
        <>
          {row.question}
          <small>
            {methodTitle(view, row.method)}, {counted(row.markers, "marker")}
          </small>
        </>
      ),
    },
    { title: "Subjects", value: ({ subjects }) => subjects, isNumber: true },
    {
      title: "Balanced accuracy",
      value: (row) => row.balanced_accuracy,
      cell: ({ balanced_accuracy: value, low, high }) => <Figure estimate={{ value, low, high }} />,
      isNumber: true,
    },
    view.analyses.some((row) => row.last_test) && {
      title: "Last test",
      value: (row) => row.last_test?.value,
      cell: (row) => row.last_test && <Figure estimate={row.last_test} />,
      isNumber: true,
    },
    { title: "Grade", value: ({ trust }) => trust, cell: ({ trust }) => trust && <TrustSign trust={trust} /> },
  ];
}
