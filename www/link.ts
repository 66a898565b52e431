// Links that open an example, or a file beside the site. All is in the fragment, which browsers do not send.
import { addFiles, changeSettings, runSimulation, run, tryExample } from "./actions";
import { goTo } from "./navigation";
import { act, busyWith, notice, view } from "./state";
import type { Design, Settings } from "./types";
import type { Dropped } from "./workers/messages";

interface Example {
  design: Design;
  title: string;
  /** What it simulates. */
  study: string;
}

export const EXAMPLES: Example[] = [
  {
    design: "serum",
    title: "Two classes",
    study: "serum of 50 patients and 50 controls, in duplicate on two plates, with six true markers",
  },
  {
    design: "serum-classes",
    title: "Several classes",
    study: "serum of 100 people with one of two diseases or neither, with six true markers",
  },
  {
    design: "serum-confounded",
    title: "A confounded study",
    study: "serum with no true marker, where patients and controls were mostly measured on different plates",
  },
];

/** All settings are spelt out, so that the link outlives a change of defaults. */
export function linkTo({ design, seed }: { design: Design; seed: number }, settings: Settings): string {
  const fragment = new URLSearchParams({ example: design, seed: String(seed), settings: JSON.stringify(settings) });
  return `${location.href.split(/[?#]/)[0]}#${fragment}`;
}

export async function followLink(): Promise<void> {
  try {
    await follow(new URLSearchParams(location.hash.slice(1)));
  } catch (cause) {
    notice.value = { text: `This link cannot be opened: ${(cause as Error).message}`, isError: true };
  }
}

async function follow(link: URLSearchParams): Promise<void> {
  const example = link.get("example");
  const studies = link.getAll("study");
  const seed = Number(link.get("seed") ?? 1);
  if (!Number.isInteger(seed) || seed < 0 || seed >= 2 ** 32) throw new Error("its seed is not a whole number.");
  if (link.has("seed") || link.has("settings")) {
    if (!(await changeSettings({ seed, ...settingsIn(link.get("settings") ?? "{}") }))) return;
  }
  if (example === "recovery") return runSimulation();
  if (example !== null) {
    const known = EXAMPLES.find(({ design }) => design === example);
    if (!known) throw new Error(`there is no example “${example}”. Choose one below.`);
    return tryExample(known.design, seed);
  }
  for (const kind of ["project", "model"] as const) {
    const path = link.get(kind);
    if (path === null || !(await act({ open: kind }, [await busyWith(fetchBeside(path))]))) continue;
    goTo(kind === "model" || view.value?.library ? "classify" : view.value?.evaluation ? "fingerprint" : "data");
  }
  if (studies.length === 0) return;
  await addFiles(await busyWith(Promise.all(studies.map(fetchBeside))), "add");
  if (link.has("settings") && view.value?.obstacle === null) await run();
}

function settingsIn(text: string): Partial<Settings> {
  try {
    return JSON.parse(text) as Partial<Settings>;
  } catch {
    throw new Error("its settings are cut short or altered. Ask for the link again.");
  }
}

async function fetchBeside(path: string): Promise<Dropped> {
  const address = new URL(path, location.href);
  if (address.origin !== location.origin) {
    throw new Error(`“${path}” is on another site. Download the file yourself, and drop it here.`);
  }
  const response = await fetch(address, { mode: "same-origin" }).catch(() => undefined);
  if (!response?.ok) throw new Error(`“${path}” could not be fetched. Check the link and your connection.`);
  return { source: decodeURIComponent(address.pathname.split("/").at(-1) ?? ""), file: await response.blob() };
}
