import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { example, hasStudy, save, saveClassifierPage, withCodes } from "../actions";
import { linkTo } from "../link";
import { notice } from "../state";
import type { Export, View } from "../types";

interface Offer {
  title: string;
  help: string;
  isThere: unknown;
  take: () => Promise<void>;
}

function file(what: Export, title: string, help: string, isThere: unknown): Offer {
  return { title, help, isThere, take: () => save(what) };
}

function offersOfLibrary({ library, plates }: View): Offer[] {
  const isThere = library?.figures;
  return [
    file("model", "Library", "To identify with it later", isThere),
    file("report", "Report", "Its figures and references, in one HTML file", isThere),
    file("references", "Peak lists", "A zip of the references, with a sheet", isThere),
    { title: "Classifier page", help: "Peakprint and the library in one file", isThere, take: saveClassifierPage },
    file("project", "Project", "The library and its runs, to reopen here", isThere),
    file("predictions", "Predictions", "CSV of every spectrum of all runs", plates.length),
    file("codes", "Key to the codes", "CSV, to keep apart from the results", withCodes.value),
  ];
}

function offers(view: View): Offer[] {
  const { evaluation, model, plates, preparation } = view;
  if (view.library) return offersOfLibrary(view);
  return [
    file("report", "Report", "One HTML file that prints well", evaluation),
    file("everything", "All figures and tables", "A zip, with captions and methods", evaluation ?? view.is_explored),
    file("project", "Project", "Spectra, labels, settings and results, to reopen here", hasStudy(view) || model),
    file("model", "Model", "To classify new spectra later", model),
    { title: "Classifier page", help: "Peakprint and the model in one file", isThere: model, take: saveClassifierPage },
    file("markers", "Markers", "CSV", evaluation),
    file("masses", "Listed masses", "CSV, once you have given some", evaluation?.listed),
    file("features", "Subjects by markers", "CSV", evaluation),
    file("peak-heights", "Subjects by all peaks", "CSV, once explored", view.is_explored),
    file("prepared", "Prepared spectra", "CSV", evaluation),
    file("predictions", "Predictions", "CSV of every spectrum of all runs", plates.length),
    file("result", "Results", "All numbers, as JSON", evaluation),
    file("recipe", "Preparation", "Its fitted steps (a recipe), for another study", preparation),
    file("sheet", "Sample sheet", "CSV, with the labels as they stand", view.study.spectra.length),
    file("codes", "Key to the codes", "CSV, to keep apart from the results", withCodes.value),
    { title: "Copy a link", help: "For an unchanged example", isThere: example.value, take: () => copyLink(view) },
  ];
}

async function copyLink(view: View): Promise<void> {
  if (!example.value) return;
  const link = linkTo(example.value, view.settings);
  history.replaceState(history.state, "", link);
  try {
    await navigator.clipboard.writeText(link);
    notice.value = { text: "The link is copied. It holds the example's name, the seed and the settings." };
  } catch {
    notice.value = { text: "The link is in the address bar. Copy it from there." };
  }
}

/** It does without the Popover API, which the last browsers for Windows 7 lack. */
export function SaveMenu({ view }: { view: View }): VNode {
  const isOpen = useSignal(false);
  const whole = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);

  function close(): void {
    if (whole.current?.contains(document.activeElement)) opener.current?.focus();
    isOpen.value = false;
  }

  useEffect(() => {
    const listening = new AbortController();
    const outside = ({ target }: Event) => whole.current?.contains(target as Node) || (isOpen.value = false);
    addEventListener("pointerdown", outside, { signal: listening.signal });
    addEventListener("focusin", outside, { signal: listening.signal });
    addEventListener("keydown", ({ key }: KeyboardEvent) => key === "Escape" && close(), { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    <div ref={whole}>
      <button ref={opener} aria-expanded={isOpen.value} onClick={() => (isOpen.value = !isOpen.value)}>
        Save…
      </button>
      <div id="save-menu" class="menu" hidden={!isOpen.value}>
        {offers(view).map(({ title, help, isThere, take }) => (
          <button
            disabled={!isThere}
            onClick={() => {
              close();
              void take();
            }}
          >
            {title} <small>{help}</small>
          </button>
        ))}
        <label>
          <input type="checkbox" checked={withCodes.value} onChange={() => (withCodes.value = !withCodes.value)} />
          Replace sample names with codes (except in a project, a model, a library or a sheet)
        </label>
      </div>
    </div>
  );
}
