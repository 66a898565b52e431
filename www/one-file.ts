// Peakprint as one HTML file, which `scripts/vite/one-file.js` writes. It carries its wasm, and may carry models.

const ADDRESS = "peakprint.html";
const MODEL_ELEMENT = /(<script id="model" type="application\/octet-stream">)[^<]*/;

export const isOneFile = document.getElementById("wasm") !== null;
/** As it was before anything was drawn, and so with nothing of the user's in it. */
const ownText = isOneFile ? `<!doctype html>\n${document.documentElement.outerHTML}` : undefined;

/** Both are in base64, in which no name or note can turn into markup. */
function carried(id: "wasm" | "model"): Blob | undefined {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return bytes.length > 0 ? new Blob([bytes]) : undefined;
}

/** Each is one line. */
export async function carriedModels(): Promise<Blob[]> {
  const lines = (await carried("model")?.text())?.split("\n") ?? [];
  return lines.filter(Boolean).map((line) => new Blob([line]));
}

export function carriedWasm(): Promise<ArrayBuffer> {
  return new Response(carried("wasm")?.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** The one file, with these models if any are given. */
export async function oneFile(models?: Blob): Promise<string> {
  const text = ownText ?? (await (await fetch(ADDRESS).catch(() => undefined))?.text());
  if (!text || !MODEL_ELEMENT.test(text)) {
    throw new Error(`The site's ${ADDRESS} could not be fetched. Connect to the network once, and try again.`);
  }
  const content = models ? await inBase64(models) : "";
  return text.replace(MODEL_ELEMENT, (_, opening: string) => opening + content);
}

function inBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error("The model could not be put into the page. Save it by itself."));
    reader.readAsDataURL(blob);
  });
}
