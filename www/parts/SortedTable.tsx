// A table that sorts by any column and turns pages, so that only the page itself scrolls.
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";

export interface Column<Item> {
  title: string;
  /** In place of the title. */
  heading?: ComponentChildren;
  /** What it sorts by. */
  value?: (item: Item) => string | number | null | undefined;
  /** The value itself, if this is not given. */
  cell?: (item: Item) => ComponentChildren;
  isNumber?: boolean;
}

interface Props<Item> {
  title: string;
  columns: (Column<Item> | false)[];
  items: Item[];
  pageSize?: number;
  /** The title of the column to start sorted by. */
  sortedBy?: string;
  /** Such rows are highlighted. The table turns to the first when `followed` changes. */
  isCurrent?: (item: Item) => boolean;
  followed?: unknown;
  keyOf?: (item: Item) => string;
}

interface Order {
  title: string | undefined;
  isFalling: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });

/** Empty cells go last either way. */
function sorted<Item>(items: Item[], value: Column<Item>["value"], isFalling: boolean): Item[] {
  if (!value) return items;
  const keyed = items.map((item) => ({ item, key: value(item) ?? null }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
    return isFalling ? -order : order;
  });
  return keyed.map(({ item }) => item);
}

export function SortedTable<Item>(props: Props<Item>): VNode {
  const { title, items, pageSize = 15, isCurrent, followed, keyOf } = props;
  const columns = props.columns.filter((column) => column !== false);
  const order = useSignal<Order>({ title: props.sortedBy, isFalling: false });
  const turned = useSignal(0);
  const rows = sorted(items, columns.find((one) => one.title === order.value.title)?.value, order.value.isFalling);
  const page = turned.value * pageSize < rows.length ? turned.value : 0;

  useEffect(() => {
    const place = isCurrent ? rows.findIndex(isCurrent) : -1;
    if (place >= 0) turned.value = Math.floor(place / pageSize);
  }, [followed]);

  function sortBy(column: Column<Item>): void {
    const isAgain = order.value.title === column.title;
    order.value = { title: column.title, isFalling: isAgain && !order.value.isFalling };
    turned.value = 0;
  }

  return (
    <>
      <div class="table" tabIndex={0} role="group" aria-label={title}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <Heading column={column} order={order.value} onSort={() => sortBy(column)} />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(page * pageSize, (page + 1) * pageSize).map((item) => (
              <tr key={keyOf?.(item)} aria-current={isCurrent?.(item)}>
                {columns.map(({ cell, value, isNumber }) => (
                  <td class={isNumber ? "number" : undefined}>{(cell ?? value)?.(item) ?? "–"}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager page={page} size={pageSize} count={rows.length} onTurn={(next) => (turned.value = next)} />
    </>
  );
}

function Heading<Item>({ column, order, onSort }: { column: Column<Item>; order: Order; onSort: () => void }): VNode {
  const direction = order.isFalling ? "descending" : "ascending";
  return (
    <th
      scope="col"
      class={column.isNumber ? "number" : undefined}
      aria-sort={order.title === column.title ? direction : undefined}
    >
      {column.value ? (
        <button aria-label={`Sort by ${column.title}`} onClick={onSort}>
          {column.title}
        </button>
      ) : (
        (column.heading ?? column.title)
      )}
    </th>
  );
}

interface PagerProps {
  page: number;
  size: number;
  count: number;
  onTurn: (page: number) => void;
}

function Pager({ page, size, count, onTurn }: PagerProps): VNode | null {
  if (count <= size) return null;
  const last = Math.min(count, (page + 1) * size);
  return (
    <div class="row pager">
      <button disabled={page === 0} onClick={() => onTurn(page - 1)}>
        Previous
      </button>
      <span>
        {page * size + 1} to {last} of {count}
      </span>
      <button disabled={last === count} onClick={() => onTurn(page + 1)}>
        Next
      </button>
    </div>
  );
}

/** A column of figures, any of which may be missing. */
export function figures<Item>(
  title: string,
  value: (item: Item) => number | null | undefined,
  spell: (figure: number) => string = String,
): Column<Item> {
  function cell(item: Item): string | null {
    const figure = value(item) ?? null;
    return figure === null ? null : spell(figure);
  }
  return { title, value, cell, isNumber: true };
}
