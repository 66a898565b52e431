import type { VNode } from "preact";
import { example, hasStudy, save, withCodes } from "../actions";
import { linkTo } from "../link";
import { notice } from "../state";
import type { Export, View } from "../types";

function offers(view: View): [Export, string, string, unknown][] {
  const { evaluation, model, plates, preparation } = view;
  return [
    ["report", "Report", "One HTML file that prints well", evaluation],
    ["project", "Project", "Spectra, labels, settings and results, to reopen here", hasStudy(view) || model],
    ["model", "Model", "To classify new spectra later", model],
    ["markers", "Markers", "CSV", evaluation],
    ["features", "Subjects by markers", "CSV", evaluation],
    ["prepared", "Prepared spectra", "CSV", evaluation],
    ["predictions", "Predictions", "CSV", plates.length],
    ["result", "All figures", "JSON", evaluation],
    ["recipe", "Recipe", "The preparation, to use on another study", preparation],
    ["sheet", "Sample sheet", "CSV, with the labels as they stand", view.study.spectra.length],
    ["codes", "Key to the codes", "CSV, to keep apart from the results", withCodes.value],
  ];
}

export function SaveMenu({ view }: { view: View }): VNode {
  const close = () => document.getElementById("save-menu")?.hidePopover();
  const copyLink = async () => {
    if (!example.value) return;
    const link = linkTo(example.value, view.settings);
    history.replaceState(history.state, "", link);
    close();
    try {
      await navigator.clipboard.writeText(link);
      notice.value = { text: "The link is copied. It holds the example's name, the seed and the settings." };
    } catch {
      notice.value = { text: "The link is in the address bar. Copy it from there." };
    }
  };
  return (
    <>
      <button popovertarget="save-menu">Save…</button>
      <div id="save-menu" class="menu" popover="auto">
        {offers(view).map(([what, title, help, isThere]) => (
          <button
            disabled={!isThere}
            onClick={() => {
              close();
              void save(what);
            }}
          >
            {title} <small>{help}</small>
          </button>
        ))}
        <button disabled={!example.value} onClick={() => void copyLink()}>
          Copy a link <small>For an example whose labels are unchanged</small>
        </button>
        <label>
          <input type="checkbox" checked={withCodes.value} onChange={() => (withCodes.value = !withCodes.value)} />
          Replace sample names with codes (except in a project or a sheet)
        </label>
      </div>
    </>
  );
}
