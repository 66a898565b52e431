import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { defineConfig, transformWithOxc } from "vite";

/**
 * Writes the service worker with the list of the site's files. Any change to them changes its text, which is how
 * browsers notice an update.
 * @returns {import("vite").Plugin}
 */
function serviceWorker() {
  return {
    name: "service-worker",
    enforce: "post",
    async generateBundle(_, bundle) {
      const hash = createHash("sha256");
      for (const file of Object.values(bundle)) hash.update(file.type === "chunk" ? file.code : file.source);
      const site = { version: hash.digest("hex").slice(0, 16), files: Object.keys(bundle).sort() };
      const path = "www/workers/service-worker.ts";
      const { code } = await transformWithOxc(readFileSync(path, "utf8"), path);
      const source = `const SITE = ${JSON.stringify(site)};\n${code.replace("export {};", "")}`;
      this.emitFile({ type: "asset", fileName: "service-worker.js", source });
    },
  };
}

export default defineConfig({
  base: "./",
  appType: "mpa",
  publicDir: false,
  plugins: [serviceWorker()],
  build: { assetsInlineLimit: 0, modulePreload: false },
});
