// All that has changed the session, in order. Replayed, it rebuilds a session that was lost.
import type { Action } from "./types";
import type { ActionRequest } from "./workers/messages";

/** As many as the session itself keeps, in `src/page/results.rs`. */
const RESULTS_KEPT = 4;

export class Journal {
  requests: ActionRequest[] = [];

  /** A long piece of work is entered as its memento, so that it need not be done again. */
  record(request: ActionRequest, memento: string | undefined): void {
    if (isRedoneWhenNeeded(request.action)) return;
    this.requests.push(memento === undefined ? request : { action: { restore: memento }, files: [] });
    this.forgetOldAnalyses();
  }

  /** One is kept while the session might still show it, or if its model may have classified something or been changed. */
  private forgetOldAnalyses(): void {
    const lastUse = this.requests.findLastIndex(({ action }) => usesModel(action));
    const since = this.requests.slice(lastUse + 1).filter(({ action }) => restoresAnalysis(action));
    const old = new Set(since.slice(0, -RESULTS_KEPT));
    this.requests = this.requests.filter((request) => !old.has(request));
  }
}

function isRedoneWhenNeeded(action: Action): boolean {
  return typeof action === "object" ? "explore" in action : ["look", "prepare", "fit"].includes(action);
}

function usesModel(action: Action): boolean {
  if (typeof action === "object") return "change-run" in action || "describe-model" in action;
  return action === "classify" || action === "classify-unlabelled" || action === "classify-again";
}

function restoresAnalysis(action: Action): boolean {
  return typeof action === "object" && "restore" in action && action.restore.startsWith('{"Analysis"');
}
