import { readFileSync } from "node:fs";
import { transformWithOxc } from "vite";
import { fileEndingIn, sha256 } from "./bundle.js";

const SOURCE = "www/workers/service-worker.ts";

/**
 * Writes the service worker with the hashes of the site's files. Any change to them changes its text, which is how
 * browsers notice an update.
 * @returns {import("vite").Plugin}
 */
export function serviceWorker() {
  return {
    name: "service-worker",
    enforce: "post",
    async generateBundle(_, bundle) {
      const names = Object.keys(bundle).filter((name) => name.startsWith("assets/"));
      const assets = Object.fromEntries(names.sort().map((name) => [name, sha256(fileEndingIn(bundle, name).content)]));
      const version = sha256(JSON.stringify(assets) + fileEndingIn(bundle, "index.html").content).slice(0, 16);
      const site = { version, assets, script: fileEndingIn(bundle, ".js").name };
      const { code } = await transformWithOxc(readFileSync(SOURCE, "utf8"), SOURCE);
      const source = `const SITE = ${JSON.stringify(site)};\n${code.replace("export {};", "")}`;
      this.emitFile({ type: "asset", fileName: "service-worker.js", source });
    },
  };
}
