// A preview of a figure as it will be saved, with its size and its caption.
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { save, withCodes } from "../actions";
import { download } from "../files";
import { CopyButton } from "../parts/CopyButton";
import { view } from "../state";
import type { Outline } from "../types";
import type { Drawing } from "../wasm/peakprint";
import { ClassLooks } from "./ClassLooks";
import { print } from "./print";
import { PrintFields } from "./PrintFields";

interface Props {
  drawing: Drawing;
  outline: Outline;
  /** Of the file, without an ending. */
  name: string;
  onClose: () => void;
}

type Preview = { file: File; address: string; caveat?: string } | { refusal: string };

function previewOf(drawing: Drawing, name: string): Preview {
  try {
    const file = new File([drawing.svg(print.value)], `${name}.svg`, { type: "image/svg+xml" });
    return { file, address: URL.createObjectURL(file), caveat: drawing.caveat(print.value) };
  } catch (cause) {
    return { refusal: (cause as Error).message };
  }
}

export function SaveFigure({ drawing, outline, name, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const preview = useMemo(() => previewOf(drawing, name), [drawing, print.value]);
  const now = view.value;
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useEffect(() => () => ("address" in preview ? URL.revokeObjectURL(preview.address) : undefined), [preview]);

  function savePng(): void {
    const bytes = drawing.png(document.createElement("canvas"), print.value) as Uint8Array<ArrayBuffer>;
    download(new File([bytes], `${name}.png`, { type: "image/png" }));
  }

  return (
    <dialog
      ref={dialog}
      class="save-figure"
      aria-label="Save the figure"
      onClose={onClose}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div class="stack">
        <div class="paper" tabIndex={0} role="group" aria-label="Preview, at its printed size">
          {"address" in preview ? (
            <img src={preview.address} alt={outline.title} />
          ) : (
            <p class="warning" role="alert">
              {preview.refusal}
            </p>
          )}
        </div>
        {"address" in preview && preview.caveat && <p class="warning">{preview.caveat}</p>}
        {withCodes.value && (
          <p class="muted">Codes stand for the names of samples. A column that you colour by keeps its values.</p>
        )}
        <p class="muted" data-testid="caption">
          {outline.full_caption} <CopyButton text={outline.full_caption} label="Copy the caption" />
        </p>
      </div>
      <div class="stack">
        <PrintFields />
        <div class="row">
          <button
            class="primary"
            disabled={"refusal" in preview}
            onClick={() => "file" in preview && download(preview.file)}
          >
            Save SVG
          </button>
          <button class="primary" disabled={"refusal" in preview} onClick={savePng}>
            Save PNG
          </button>
          <button onClick={() => dialog.current?.close()}>Done</button>
        </div>
        {(now?.evaluation || now?.is_explored) && (
          <button disabled={"refusal" in preview} onClick={() => void save("everything")}>
            Save all figures and tables
          </button>
        )}
        {now && <ClassLooks view={now} />}
      </div>
    </dialog>
  );
}
