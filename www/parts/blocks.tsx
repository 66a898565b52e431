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

/** A fold of several cards. */
export function Topic({ children, ...fold }: Titled & { startsOpen?: boolean }): VNode {
  return (
    <Fold {...fold}>
      <div class="stack">{children}</div>
    </Fold>
  );
}

interface TableProps extends Titled {
  headings: ComponentChildren[];
  /** Those columns hold figures, and so align to the right. */
  numbersFrom?: number;
}

/** For a few rows in an order that means something. Others go in a `SortedTable`. */
export function Table({ title, headings, numbersFrom, children }: TableProps): VNode {
  return (
    <div class="table" tabIndex={0} role="group" aria-label={title}>
      <table data-numbers-from={numbersFrom}>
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

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="card empty">{children}</p>;
}
