// The colour and the order of the classes, for all plots.
import type { VNode } from "preact";
import { example, isUnsaved } from "../actions";
import { Fold } from "../parts/blocks";
import { act } from "../state";
import type { Looks, View } from "../types";

const MOST_LISTED = 60;

async function changeLooks(looks: Looks): Promise<void> {
  if (await act({ looks })) isUnsaved.value ||= !example.value;
}

export function ClassLooks({ view: { class_colours: classes, looks } }: { view: View }): VNode | null {
  if (classes.length === 0) return null;

  function colour(name: string, text: string): void {
    void changeLooks({ ...looks, colours: { ...looks.colours, [name]: parseInt(text.slice(1), 16) } });
  }

  /** The first goes round to the end. */
  function moveUp(place: number): void {
    const order = classes.map(([name]) => name);
    const moved = order.splice(place, 1);
    order.splice(place === 0 ? order.length : place - 1, 0, ...moved);
    void changeLooks({ ...looks, order });
  }

  return (
    <Fold title="Colours and order of the classes, in all plots" startsOpen={classes.length <= 4}>
      <ul class="class-looks">
        {classes.slice(0, MOST_LISTED).map(([name, value], place) => (
          <li key={name}>
            <input
              type="color"
              aria-label={`Colour of ${name}`}
              value={`#${value.toString(16).padStart(6, "0")}`}
              onChange={(event) => colour(name, event.currentTarget.value)}
            />
            <span class="path">{name}</span>
            <button aria-label={`Move ${name} ${place === 0 ? "to the end" : "up"}`} onClick={() => moveUp(place)}>
              {place === 0 ? "↓" : "↑"}
            </button>
          </li>
        ))}
      </ul>
      <button class="link" onClick={() => void changeLooks({ colours: {}, order: [] })}>
        Use the usual colours and order
      </button>
    </Fold>
  );
}
