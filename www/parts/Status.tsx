import type { VNode } from "preact";
import { update } from "../offline";
import { cancel, isRestoring, notice, pending, progress, secondsLeft } from "../state";

/** Progress and messages, in view wherever the page is scrolled to. */
export function Status(): VNode {
  const now = progress.value;
  const message = notice.value;
  return (
    <aside class="status" aria-label="Status">
      {update.value && (
        <div class="toast" role="status">
          <p>A new version of Peakprint is ready. Save your work first.</p>
          <button onClick={update.value}>Reload</button>
          <button onClick={() => (update.value = undefined)}>Later</button>
        </div>
      )}
      <div role="alert">
        {message && (
          <div class={message.isError ? "toast error" : "toast"}>
            <p>{message.text}</p>
            {message.action && <button onClick={message.action.run}>{message.action.label}</button>}
            <button onClick={() => (notice.value = undefined)}>Close</button>
          </div>
        )}
      </div>
      {pending.value > 0 && (
        <div class="toast working">
          <p role="status">{isRestoring.value ? "Restoring your work" : (now?.title ?? "Working")}</p>
          {now?.total ? (
            <progress aria-label="Progress" value={now.done} max={now.total} />
          ) : (
            <progress aria-label="Progress" />
          )}
          {secondsLeft.value !== undefined && <small data-testid="time-left">{inWords(secondsLeft.value)}</small>}
          {!isRestoring.value && <button onClick={cancel}>Cancel</button>}
        </div>
      )}
    </aside>
  );
}

function inWords(seconds: number): string {
  return seconds < 90 ? `about ${Math.ceil(seconds)} s left` : `about ${Math.round(seconds / 60)} min left`;
}
