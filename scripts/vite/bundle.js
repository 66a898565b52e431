// What the plug-ins need of the built files.
import { createHash } from "node:crypto";

/** @typedef {import("vite").Rollup.OutputBundle} Bundle */

/**
 * @param {Bundle} bundle
 * @param {string} ending
 * @returns {{name: string, content: string | Uint8Array}}
 */
export function fileEndingIn(bundle, ending) {
  const [file, ...others] = Object.values(bundle).filter(({ fileName }) => fileName.endsWith(ending));
  if (!file || others.length > 0) throw new Error(`The build should give one file that ends in ${ending}.`);
  return { name: file.fileName, content: file.type === "chunk" ? file.code : file.source };
}

/**
 * In base64.
 * @param {string | Uint8Array} content
 */
export function sha256(content) {
  return createHash("sha256").update(content).digest("base64");
}
