// The question, as one sentence with its controls.
import type { VNode } from "preact";
import { TextInput } from "../parts/fields";
import type { View } from "../types";
import { DateOrderAsk, KeyAsk, OutcomeAsk } from "./Asks";
import { changeQuestion, chooseOutcome, cutOutcome } from "./changes";
import { Classes } from "./Classes";
import { ColumnMenu } from "./ColumnMenu";
import { FilterControl, newFilter } from "./FilterControl";

export function QuestionCard({ view }: { view: View }): VNode {
  const { roles, is_outcome_open: isOpen } = view.samples;
  const isUnlabelled = roles.class === null && view.sheets.length === 0;
  return (
    <section class="card question" aria-label="The question">
      <div class="sentence">
        <Outcome view={view} />
        <Among view={view} />
        <LastTest view={view} />
      </div>
      <KeyAsk view={view} />
      <OutcomeAsk view={view} />
      <DateOrderAsk view={view} />
      {view.obstacle && !isOpen && !isUnlabelled && <p class="warning">{view.obstacle}</p>}
      {roles.class !== null && <Classes view={view} />}
    </section>
  );
}

function Outcome({ view }: { view: View }): VNode {
  const { columns, roles } = view.samples;
  const outcome = columns[roles.class ?? -1];
  const { cut } = view.labelling.question.classes;
  return (
    <span>
      Tell apart the values of
      <ColumnMenu
        label="Outcome column"
        columns={columns}
        value={outcome?.name}
        prompt={outcome ? undefined : "a column…"}
        onChange={chooseOutcome}
      />
      {(cut !== null || (outcome?.kind === "number" && outcome.levels.length > 2)) && (
        <label>
          cut in two above{" "}
          <TextInput
            type="number"
            step="any"
            placeholder="no cut"
            value={String(cut ?? "")}
            onChange={(text) => cutOutcome(text === "" ? null : Number(text))}
          />
        </label>
      )}
    </span>
  );
}

function Among({ view }: { view: View }): VNode {
  const { columns } = view.samples;
  const { filters } = view.labelling.question;
  return (
    <span>
      among {filters.length > 0 && "those whose"}
      {filters.map((filter, place) => (
        <FilterControl
          key={`${place} ${filter.column}`}
          purpose="Filter"
          filter={filter}
          columns={columns}
          onChange={(change) =>
            changeQuestion((now) => ({ filters: now.filters.map((one, at) => (at === place ? change(one) : one)) }))
          }
          onRemove={() => changeQuestion((now) => ({ filters: now.filters.filter((_, at) => at !== place) }))}
        />
      ))}
      <ColumnMenu
        key="adding"
        label="Filter by a column"
        columns={columns}
        prompt={filters.length > 0 ? "and…" : "all subjects"}
        onChange={(name) => changeQuestion((now) => ({ filters: [...now.filters, newFilter(name, columns)] }))}
      />
    </span>
  );
}

function LastTest({ view }: { view: View }): VNode {
  const { columns } = view.samples;
  const { test } = view.labelling.question;
  return (
    <span>
      with {test && "those whose"}
      {test ? (
        <FilterControl
          purpose="Last test"
          filter={test}
          columns={columns}
          onChange={(change) => changeQuestion((now) => ({ test: now.test && change(now.test) }))}
          onRemove={() => changeQuestion(() => ({ test: null }))}
        />
      ) : (
        <ColumnMenu
          label="Keep rows for a last test by a column"
          columns={columns}
          prompt="none"
          onChange={(name) => changeQuestion(() => ({ test: newFilter(name, columns) }))}
        />
      )}
      kept for a last test.
    </span>
  );
}
