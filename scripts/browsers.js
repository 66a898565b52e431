// Where the browsers for tests and benchmarks are, on Linux, macOS and Windows.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { onPath } from "./shell.js";

/**
 * @param {string[]} programs Paths below a folder of applications.
 * @returns {string | undefined}
 */
function installed(...programs) {
  const { PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": OLDER_PROGRAMFILES } = process.env;
  const folders = ["/Applications", join(homedir(), "Applications"), PROGRAMFILES, OLDER_PROGRAMFILES, LOCALAPPDATA];
  return programs
    .flatMap((program) => folders.flatMap((folder) => (folder ? join(folder, program) : [])))
    .find(existsSync);
}

/** @returns {string | undefined} */
export function findChromium() {
  return (
    process.env.CHROMIUM ??
    onPath("google-chrome", "chromium", "chromium-browser", "microsoft-edge") ??
    installed(
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Chromium.app/Contents/MacOS/Chromium",
      "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    )
  );
}

/** @returns {string | undefined} */
export function findFirefox() {
  return (
    process.env.FIREFOX ??
    onPath("firefox-esr", "firefox") ??
    installed("Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe")
  );
}
