// The script of every worker. The page starts it from a blob, so that it inherits the page's security policy.
import { initSync } from "../wasm/peakprint";
import { serveAsHelper } from "./helper";
import type { Start } from "./messages";
import { rehearse } from "./rehearsal";
import { serveAsSession, tellPage } from "./session";

// After a trap, such as running out of memory, the wasm instance cannot be trusted.
self.addEventListener("error", () => tellPage("broken"));

self.onmessage = ({ data, ports: [port] }: MessageEvent<Start>) => {
  initSync({ module: data.module });
  if (data.role === "rehearsal") return void rehearse().finally(close);
  if (data.role === "helper" && port) serveAsHelper(port);
  else serveAsSession();
  // Browsers report no event when a worker dies, but they do release its locks.
  void navigator.locks?.request(data.lock, () => new Promise(() => tellPage("ready"))).catch(() => {});
};
