import { gzipSync } from "node:zlib";
import { fileEndingIn, sha256 } from "./bundle.js";

/**
 * Writes peakprint.html: the same script, styles and wasm in one file, under a policy that allows no connection.
 * `www/one-file.ts` reads what it carries.
 * @returns {import("vite").Plugin}
 */
export function oneFile() {
  return {
    name: "one-file",
    enforce: "post",
    generateBundle(_, bundle) {
      this.emitFile({ type: "asset", fileName: "peakprint.html", source: page(bundle) });
    },
  };
}

/** @param {import("./bundle.js").Bundle} bundle */
function page(bundle) {
  const entry = fileEndingIn(bundle, ".js");
  // Within HTML, these would end the script, or keep it from ending.
  const script = String(entry.content).replace(/<(?=\/?script|!--)/gi, "\\x3c");
  const style = String(fileEndingIn(bundle, ".css").content);
  const wasm = gzipSync(fileEndingIn(bundle, ".wasm").content, { level: 9 }).toString("base64");
  const icon = Buffer.from(fileEndingIn(bundle, ".svg").content).toString("base64");
  const body = String(fileEndingIn(bundle, "index.html").content).match(/<body>(.*)<\/body>/s)?.[1];
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${sha256(script)}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    `style-src 'sha256-${sha256(style)}'`,
    "img-src blob: data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="referrer" content="no-referrer">
<meta name="build" content="${entry.name}">
<title>Peakprint</title>
<link rel="icon" href="data:image/svg+xml;base64,${icon}">
<style>${style}</style>
</head>
<body>${body}
<script id="model" type="application/octet-stream"></script>
<script id="wasm" type="application/octet-stream">${wasm}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
