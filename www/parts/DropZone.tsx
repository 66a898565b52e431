import { useSignal } from "@preact/signals";
import type { ComponentChildren, TargetedEvent, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { dropped, picked } from "../files";
import { busyWith, notice } from "../state";
import type { Dropped } from "../workers/messages";

interface Props {
  onFiles: (files: Dropped[]) => Promise<void>;
  isLarge?: boolean;
  children: ComponentChildren;
}

// A file dropped where no zone is would replace the page, and the work with it.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());

/** While it is shown, the whole window takes drops. */
export function DropZone({ onFiles, isLarge, children }: Props): VNode {
  const isOver = useSignal(false);
  useEffect(() => {
    const listening = new AbortController();
    const drop = ({ dataTransfer }: DragEvent) => {
      isOver.value = false;
      if (!dataTransfer) return;
      busyWith(dropped(dataTransfer)).then(onFiles, () => {
        notice.value = { text: "The browser could not open what was dropped. Try “Choose a folder”.", isError: true };
      });
    };
    addEventListener("dragover", () => (isOver.value = true), listening);
    addEventListener("dragleave", () => (isOver.value = false), listening);
    addEventListener("drop", drop, listening);
    return () => listening.abort();
  }, [onFiles]);
  const pick = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>) => {
    void onFiles(picked(input.files));
    input.value = "";
  };
  return (
    <div class={`drop-zone ${isLarge ? "large" : ""} ${isOver.value ? "over" : ""}`}>
      <div>{children}</div>
      <div class="row">
        <label class="button">
          Choose files
          <input class="unseen" type="file" multiple data-testid="files" onChange={pick} />
        </label>
        <label class="button">
          Choose a folder
          <input class="unseen" type="file" data-testid="folder" onChange={pick} {...{ webkitdirectory: true }} />
        </label>
      </div>
    </div>
  );
}
