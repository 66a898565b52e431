import { signal } from "@preact/signals";
import type { ComponentChildren, TargetedEvent, VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { dropped, picked } from "../files";
import { busyWith, notice } from "../state";
import type { Dropped } from "../workers/messages";

interface Props {
  onFiles: (files: Dropped[]) => Promise<void>;
  isLarge?: boolean;
  children: ComponentChildren;
}

type Taker = Props["onFiles"];

const isOver = signal(false);
/** Of the zone that is shown. */
let zone: Taker | undefined;

/** The whole window takes drops. Where no zone is shown, they go to `otherwise`. */
export function takeDrops(otherwise: Taker): void {
  addEventListener("dragleave", () => (isOver.value = false));
  addEventListener("dragover", (event) => {
    event.preventDefault();
    isOver.value = true;
  });
  addEventListener("drop", (event: DragEvent) => {
    // The file would replace the page, and the work with it.
    event.preventDefault();
    isOver.value = false;
    if (!event.dataTransfer) return;
    busyWith(dropped(event.dataTransfer)).then(zone ?? otherwise, () => {
      notice.value = { text: "The browser could not open what was dropped. Try “Choose a folder”.", isError: true };
    });
  });
}

export function DropZone({ onFiles, isLarge, children }: Props): VNode {
  useLayoutEffect(() => {
    zone = onFiles;
    return () => void (zone === onFiles && (zone = undefined));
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
