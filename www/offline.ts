// Registers the service worker, and offers an update without ever forcing it on open work.
import { signal } from "@preact/signals";

/** Set when a new version is waiting. Calling it reloads the page with that version. */
export const update = signal<() => void>();

export async function workOffline(): Promise<void> {
  // Missing on plain http, and refused in some private windows. The page then simply needs its host.
  const registration = await navigator.serviceWorker?.register("./service-worker.js").catch(() => undefined);
  if (!registration) return;
  const offer = () => {
    const { waiting, active } = registration;
    if (!waiting || !active) return;
    update.value = () => {
      if (registration.waiting === null) return location.reload();
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload(), { once: true });
      registration.waiting.postMessage("take over");
    };
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
}
