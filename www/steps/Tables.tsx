// How each table of many samples was read, and the means to change it.
import type { VNode } from "preact";
import { readAgain } from "../actions";
import { counted, shortName, tidy } from "../format";
import { Fold, Row, Table } from "../parts/blocks";
import { Select } from "../parts/fields";
import type { Layout, Line, Missing, TableOptions, TableReading, Use, View } from "../types";

const MOST_SHOWN = 10;

const LAYOUTS: [Layout, string][] = [
  ["rows", "A row for each sample"],
  ["columns", "A column for each sample"],
  ["pairs", "A pair of columns for each sample"],
  ["long", "A row for each point"],
  ["spectrum", "One spectrum"],
  ["sheet", "A sample sheet"],
];

const USES: [Use, string][] = [
  ["mz", "m/z"],
  ["intensity", "Intensity"],
  ["sample", "Sample"],
  ["class", "Class"],
  ["subject", "Subject"],
  ["batch", "Batch"],
  ["condition", "Other condition"],
  ["not-used", "Not used"],
];

const MISSING: [Missing, string][] = [
  ["drop-row", "Leave out the sample"],
  ["drop-column", "Leave out the m/z or feature"],
  ["zero", "Take it as zero"],
];

type Change = (part: Partial<TableOptions>) => void;

export function Tables({ view }: { view: View }): VNode {
  return (
    <>
      {view.study.tables.slice(0, MOST_SHOWN).map((table) => (
        <Fold key={table.source} title={titleOf(table)} startsOpen>
          <Reading table={table} />
        </Fold>
      ))}
    </>
  );
}

function titleOf({ source, options }: TableReading): string {
  const name = source.split("/").at(-1) ?? source;
  const others = options.alike.length;
  return others > 0 ? `How ${name} and ${counted(others, "file")} like it were read` : `How ${name} was read`;
}

/** Only in a matrix do all samples have the same number of values. */
function sizeOf({ layout, samples, features }: TableReading): string {
  const size = counted(samples, "sample");
  const isMatrix = layout === "rows" || layout === "columns";
  return isMatrix ? `${size} with ${counted(features, "value")} each` : size;
}

function Reading({ table }: { table: TableReading }): VNode {
  const { source, options, layout, columns, heading_rows: headingRows } = table;
  const change: Change = (part) => void readAgain({ ...options, table: source, sheet: null, ...part });
  const unanswered: [Layout | "", string][] = layout ? [] : [["", "Choose…"]];
  return (
    <>
      {layout ? (
        <p class="muted">
          {sizeOf(table)}. {table.loss}
        </p>
      ) : (
        <p class="warning">This table can be read in more than one way. Choose its layout.</p>
      )}
      <div class="fields">
        <Select
          label="Layout"
          help="Where the samples are, or whether it is one spectrum."
          value={layout ?? ""}
          options={[...unanswered, ...LAYOUTS]}
          onChange={(chosen) => change({ layout: chosen || null })}
        />
        {table.missing_cells > 0 && (
          <Select
            label="Where a cell is missing"
            help="Zero suits a peak that was not found."
            value={options.missing ?? "drop-row"}
            options={MISSING}
            onChange={(missing) => change({ missing })}
          />
        )}
      </div>
      <Table
        title={`First rows of ${source}`}
        headings={columns.map((line) => (
          <>
            {shortName(line.heading) || "(no heading)"}
            {layout && <UsePicker line={line} table={table} change={change} />}
          </>
        ))}
      >
        {columns[0]?.first_cells.map((_, row) => (
          <Row cells={columns.map((line) => tidy(line.first_cells[row] ?? ""))} />
        ))}
      </Table>
      {headingRows.length > 0 && (
        <Table title={`Heading rows of ${source}`} headings={["Heading row", "Starts with", "Used as"]}>
          {headingRows.map((line) => (
            <Row
              cells={[
                line.heading,
                line.first_cells.map(tidy).join(", "),
                <UsePicker line={line} table={table} change={change} />,
              ]}
            />
          ))}
        </Table>
      )}
    </>
  );
}

function UsePicker({ line, table, change }: { line: Line; table: TableReading; change: Change }): VNode {
  const pick = (role: Use) => {
    const isSingle = !["intensity", "condition", "not-used"].includes(role);
    const others = Object.entries(table.options.uses).filter(([, other]) => !isSingle || other !== role);
    change({ layout: table.layout, uses: { ...Object.fromEntries(others), [line.heading]: role } });
  };
  return (
    <select
      class="use"
      aria-label={`Use of ${line.heading || "the column with no heading"}`}
      value={line.role}
      onChange={({ currentTarget }) => pick(currentTarget.value as Use)}
    >
      {USES.map(([role, title]) => (
        <option value={role}>{title}</option>
      ))}
    </select>
  );
}
