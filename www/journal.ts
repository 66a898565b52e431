// All that has changed the session, in order. Replayed, it rebuilds a session that was lost.
import type { Action } from "./types";
import type { ActionRequest } from "./workers/messages";

export class Journal {
  requests: ActionRequest[] = [];

  /** A long piece of work is entered as its memento, so that it need not be done again. */
  record(request: ActionRequest, memento: string | undefined): void {
    if (isRedoneWhenNeeded(request.action)) return;
    this.requests.push(memento === undefined ? request : { action: { restore: memento }, files: [] });
  }
}

function isRedoneWhenNeeded(action: Action): boolean {
  return typeof action === "object" ? "explore" in action : ["look", "prepare", "fit"].includes(action);
}
