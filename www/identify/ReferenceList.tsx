// A library's references: to search, look at, rename and remove.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { counted } from "../format";
import { Card } from "../parts/blocks";
import { Check } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import type { Range } from "../parts/zoom";
import type { ReferenceRow } from "../types";
import { changeLibrary } from "./actions";

export function ReferenceList({ references }: { references: ReferenceRow[] }): VNode {
  const search = useSignal("");
  const onlyQuestioned = useSignal(false);
  const chosenId = useSignal<number>();
  const zoom = useSignal<Range>();
  const questioned = references.filter((one) => one.question !== null);
  const words = search.value.trim().toLowerCase();
  const found = (onlyQuestioned.value ? questioned : references).filter((one) =>
    `#${one.id}\n${one.class}\n${one.origin}`.toLowerCase().includes(words),
  );
  const listed = [...found.filter((one) => one.question !== null), ...found.filter((one) => one.question === null)];
  const chosen = listed.find((one) => one.id === chosenId.value) ?? listed[0];
  const columns: Column<ReferenceRow>[] = [
    {
      title: "Reference",
      value: (one) => one.id,
      cell: (one) => (
        <button class="link" onClick={() => (chosenId.value = one.id)}>
          #{one.id}
        </button>
      ),
    },
    { title: "Class", value: (one) => one.class, cell: (one) => <ClassCell reference={one} /> },
    { title: "Origin", value: (one) => one.origin, cell: (one) => <span class="path">{one.origin}</span> },
    figures("Spectra", (one) => one.spectra),
  ];
  return (
    <div class="pair">
      <Card title={questioned.length > 0 ? `References, ${questioned.length} with a question` : "References"}>
        <div class="row">
          <input
            type="search"
            aria-label="Search the references"
            placeholder="Class or origin"
            value={search.value}
            onInput={(event) => (search.value = event.currentTarget.value)}
          />
          <Check label={`With a question only (${questioned.length})`} value={onlyQuestioned} />
        </div>
        <SortedTable
          title="References"
          columns={columns}
          items={listed}
          pageSize={10}
          isCurrent={(one) => one === chosen}
        />
        {listed.length === 0 && <p class="muted">No reference is found.</p>}
        {listed.length > 1 && listed.length < references.length && <Edits references={listed} />}
      </Card>
      {chosen && (
        <div class="stack">
          <Chosen key={chosen.id} reference={chosen} />
          <Plot kind="reference" index={chosen.id} zoom={zoom} height={240} />
        </div>
      )}
    </div>
  );
}

function ClassCell({ reference }: { reference: ReferenceRow }): VNode {
  return (
    <>
      {reference.class}{" "}
      {reference.question !== null && <span class="badge doubtful">? {reference.in_use ? "Check" : "Held back"}</span>}
    </>
  );
}

function Chosen({ reference }: { reference: ReferenceRow }): VNode {
  const { id, origin, spectra, peaks, added, question, in_use: isInUse } = reference;
  return (
    <Card title={`Reference #${id}: ${reference.class}`}>
      <p class="muted path">
        {peaks === null ? "From" : `${counted(peaks, "peak")} from`} {counted(spectra, "spectrum", "spectra")} of{" "}
        {origin}, added on {added}.
      </p>
      {question !== null && (
        <p class="warning">
          {question} {!isInUse && "It is not used until you rename, remove or keep it."}
        </p>
      )}
      <Edits references={[reference]} />
    </Card>
  );
}

function Edits({ references }: { references: ReferenceRow[] }): VNode {
  const name = useSignal("");
  const ids = references.map((one) => one.id);
  const questioned = references.filter((one) => one.question !== null).map((one) => one.id);
  const which = (count: number) => (references.length > 1 ? `these ${count}` : "it");
  return (
    <div class="row">
      <input
        aria-label={references.length > 1 ? "New class of all that are found" : "New class of the reference"}
        placeholder="Another class"
        value={name.value}
        onInput={(event) => (name.value = event.currentTarget.value)}
      />
      <button disabled={!name.value.trim()} onClick={() => void changeLibrary({ rename: { ids, class: name.value } })}>
        Rename {which(ids.length)}
      </button>
      <button onClick={() => void changeLibrary({ remove: ids })}>Remove {which(ids.length)}</button>
      {questioned.length > 0 && (
        <button onClick={() => void changeLibrary({ keep: questioned })}>Keep {which(questioned.length)}</button>
      )}
    </div>
  );
}
