import { render } from "preact";
import { addFiles, isUnsaved } from "./actions";
import { App } from "./App";
import { isClassifierPage } from "./jobs";
import { followLink } from "./link";
import { onNewLink } from "./navigation";
import { workOffline } from "./offline";
import { carriedModels, carriedWasm, isOneFile } from "./one-file";
import { takeDrops } from "./parts/DropZone";
import { act, connect, pending, rehearse, view } from "./state";
import init from "./wasm/peakprint";
import wasmAddress from "./wasm/peakprint.wasm?url";

const UNSUPPORTED =
  "This browser lacks what Peakprint needs: web workers and WebAssembly with SIMD. " +
  "It runs in Chrome or Edge from 109, Firefox from 115 and Safari from 16.4.";

async function compile(): Promise<WebAssembly.Module> {
  if (isOneFile) return compileCarried();
  const response = await fetch(wasmAddress).catch(() => undefined);
  if (!response?.ok)
    throw new Error("Peakprint could not be loaded whole. Check your connection, and reload the page.");
  try {
    // Streaming needs the right media type, which not every host sends.
    const canStream = response.headers.get("content-type") === "application/wasm";
    return await (canStream
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
  } catch {
    throw new Error(UNSUPPORTED);
  }
}

async function compileCarried(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await carriedWasm());
  } catch {
    throw new Error(`${UNSUPPORTED} If yours is one of those, this file is damaged. Ask for it again.`);
  }
}

async function start(root: HTMLElement): Promise<void> {
  const module = await compile();
  await init({ module_or_path: module });
  if (typeof Worker === "undefined" || !(await connect(module))) throw new Error(UNSUPPORTED);
  root.replaceChildren();
  render(<App />, root);
  takeDrops(addFiles);
  addEventListener("beforeunload", (event) => isUnsaved.value && event.preventDefault());
  onNewLink(() => location.reload());
  if (!isOneFile) void workOffline();
  const models = (await carriedModels()).map((file) => ({ source: "The model in this page", file }));
  if (models.length > 0 && (await act({ open: "model" }, models))) isClassifierPage.value = true;
  await followLink();
  if (models.length === 0 && pending.value === 0 && view.value?.study.spectra.length === 0) rehearse();
}

start(document.getElementById("app") ?? document.body).catch((cause: Error) =>
  document.getElementById("start-up")?.replaceChildren(cause.message),
);
