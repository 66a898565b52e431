import type { VNode } from "preact";
import { describeModel } from "../actions";
import type { About } from "../types";
import { TextField } from "./fields";

export function AboutFields({ about, noun }: { about: About; noun: "model" | "library" }): VNode {
  return (
    <div class="fields">
      <TextField
        label={`Name of the ${noun}`}
        help="It names the saved file too."
        value={about.name}
        onChange={(name) => describeModel({ name })}
      />
      <TextField
        label="Note"
        help="For whoever uses it: instrument, matrix, purpose."
        value={about.note}
        onChange={(note) => describeModel({ note })}
      />
    </div>
  );
}
