import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { stepHistory } from "../actions";
import type { View } from "../types";

/** With the usual keys, except while typing, where they belong to the field. */
export function Undo({ view }: { view: View }): VNode {
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
      const key = event.key.toLowerCase();
      if (isTyping || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      event.preventDefault();
      void stepHistory(key === "y" || event.shiftKey ? "redo" : "undo");
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
  return (
    <>
      <button disabled={view.undo === null} title={`Undo ${view.undo ?? ""}`} onClick={() => void stepHistory("undo")}>
        Undo
      </button>
      {view.redo !== null && (
        <button title={`Redo ${view.redo}`} onClick={() => void stepHistory("redo")}>
          Redo
        </button>
      )}
    </>
  );
}
