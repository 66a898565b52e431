// What is said of a drop, where the step in view would not show what became of it.
import { counted } from "./format";
import type { Step } from "./navigation";
import type { Notice } from "./state";
import type { Problem, Saved, View } from "./types";

const OPENED: Record<Saved, string> = {
  model: "The model is open. It calls the spectra that you drop in Classify.",
  library: "The library is open.",
  recipe: "The saved preparation is open, and the study’s spectra are prepared with it.",
  project: "The project is open.",
};

export function answerToDrop(before: View | undefined, now: View, step: Step): Notice | undefined {
  const wasEmpty = !before || (before.study.spectra.length === 0 && !before.model && !before.library);
  if (now.opened) return wasEmpty && now.opened !== "recipe" ? undefined : { text: OPENED[now.opened] };
  const run = now.undo === "classifying" ? now.plates.at(-1)?.classification : undefined;
  if (run) return run.predictions.length === 0 ? nothingOfUse(run.problems) : undefined;
  const spectra = now.study.spectra.length - (before?.planted_markers ? 0 : (before?.study.spectra.length ?? 0));
  const sheets = now.sheets.length - (before?.sheets.length ?? 0);
  if ((spectra <= 0 || now.planted_markers) && sheets <= 0) {
    const known = new Set(before?.study.problems.map(({ source, message }) => source + message));
    const fresh = now.study.problems.filter(({ source, message }) => !known.has(source + message));
    return nothingOfUse(fresh);
  }
  if (step === "data" || step === "references") return undefined;
  return { text: `Added ${spectra > 0 ? counted(spectra, "spectrum", "spectra") : "the sample sheet"} to the study.` };
}

function nothingOfUse([first]: Problem[]): Notice {
  const reason = first
    ? `${first.source}: ${first.message}`
    : "Choose spectrum files, a folder of them, or an archive.";
  return { text: `No new spectra were found there. ${reason}`, isError: true };
}
