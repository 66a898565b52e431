// The plain building blocks of a step.
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";

interface Titled {
  title: string;
  children: ComponentChildren;
}

export function Card({ title, children }: Titled): VNode {
  return (
    <section class="card">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** Its content is built only while it is open. */
export function Fold({ title, startsOpen = false, children }: Titled & { startsOpen?: boolean }): VNode {
  const isOpen = useSignal(startsOpen);
  return (
    <details class="card" open={isOpen.value} onToggle={({ currentTarget }) => (isOpen.value = currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen.value && children}
    </details>
  );
}

interface TableProps extends Titled {
  headings: ComponentChildren[];
}

export function Table({ title, headings, children }: TableProps): VNode {
  return (
    <div class="table" tabIndex={0} role="group" aria-label={title}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function Row({ cells, isCurrent }: { cells: ComponentChildren[]; isCurrent?: boolean }): VNode {
  return (
    <tr aria-current={isCurrent}>
      {cells.map((cell) => (
        <td>{cell}</td>
      ))}
    </tr>
  );
}

export const PAGE = 50;

export function Pager({
  page,
  count,
  onTurn,
}: {
  page: number;
  count: number;
  onTurn: (page: number) => void;
}): VNode | null {
  if (count <= PAGE) return null;
  const last = Math.min(count, (page + 1) * PAGE);
  return (
    <div class="row pager">
      <button disabled={page === 0} onClick={() => onTurn(page - 1)}>
        Previous
      </button>
      <span>
        {page * PAGE + 1} to {last} of {count}
      </span>
      <button disabled={last === count} onClick={() => onTurn(page + 1)}>
        Next
      </button>
    </div>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="card empty">{children}</p>;
}
