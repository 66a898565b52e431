import { defineConfig } from "vite";
import { manual } from "./scripts/vite/manual.js";
import { oneFile } from "./scripts/vite/one-file.js";
import { serviceWorker } from "./scripts/vite/service-worker.js";

export default defineConfig({
  base: "./",
  appType: "mpa",
  publicDir: false,
  plugins: [manual(), oneFile(), serviceWorker()],
  build: { assetsInlineLimit: 0, modulePreload: false, target: ["chrome109", "firefox115", "safari16.4"] },
});
