// What the user can do with a library.
import { isUnsaved } from "../actions";
import { answerToDrop } from "../drops";
import { goTo } from "../navigation";
import { forgetSelection } from "../selection";
import { act, notice, view, wanted } from "../state";
import type { LibraryAction, LibraryChange } from "../types";
import type { Dropped } from "../workers/messages";

export async function startLibrary(): Promise<void> {
  if (await act({ library: "start" })) goTo("references");
}

export async function addReferences(files: Dropped[]): Promise<void> {
  const before = view.value;
  if (files.length === 0 || !(await act("add-references", files))) return;
  if (view.value?.opened) notice.value = answerToDrop(before, view.value, "references");
  forgetSelection();
  isUnsaved.value = true;
  const now = view.value;
  if (!now?.library) return goTo(now?.evaluation ? "fingerprint" : "classify");
  if (now.study.spectra.length > 0 && now.library.waiting === 0 && now.analyses.length === 0) {
    notice.value = { text: "All of these spectra are in the library already." };
  }
}

/** For the actions that may replace the study. */
export async function actOnStudy(action: Extract<LibraryAction, "add-study" | "discard-study">): Promise<void> {
  // Edits that are still on their way must not build on the labels that this replaces.
  wanted.labelling = undefined;
  if (!(await act({ library: action }))) return;
  forgetSelection();
  isUnsaved.value = true;
  goTo("references");
}

export async function changeLibrary(change: LibraryChange): Promise<void> {
  if (await act({ library: { change } })) isUnsaved.value = true;
}

export async function closeLibrary(): Promise<void> {
  if (await act({ library: "close" })) goTo("data");
}
