// Keeps the site's own files for use offline. It is never given any data, and stores nothing else.
declare const self: ServiceWorkerGlobalScope;
/** Written in by the build: the SHA-256 of each file that the page loads, and the script that `index.html` names. */
declare const SITE: { version: string; assets: Record<string, string>; script: string };

const { scope } = self.registration;
const family = `peakprint ${scope} `;
const cacheName = family + SITE.version;
const PAGE = "index.html";
/** It is as large as all the rest, so it is kept only once it has been asked for. */
const ONE_FILE = "peakprint.html";

/** A login page, or the last version from a proxy, comes with status 200 too. */
async function isGenuine(file: string, response: Response): Promise<boolean> {
  // Some hosts add to HTML, so it only has to name this version's script.
  if (file.endsWith(".html")) return (await response.text()).includes(SITE.script);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.arrayBuffer()));
  return btoa(String.fromCharCode(...digest)) === SITE.assets[file];
}

async function keep(file: string): Promise<Response> {
  const response = await fetch(scope + file, { cache: file.endsWith(".html") ? "no-cache" : "default" });
  if (!response.ok || !(await isGenuine(file, response.clone()))) throw new Error(`${file} is not this version's`);
  // Some hosts redirect index.html, and a redirected response may not answer a navigation.
  const plain = new Response(response.body, response);
  await (await caches.open(cacheName)).put(scope + file, plain.clone());
  return plain;
}

async function takeOver(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(file: string, request: Request): Promise<Response> {
  return (await caches.match(scope + file, { cacheName })) ?? keep(file).catch(() => fetch(request));
}

self.addEventListener("install", (event) =>
  event.waitUntil(Promise.all([PAGE, ...Object.keys(SITE.assets)].map(keep))),
);
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("message", () => void self.skipWaiting());
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  const file = address.slice(scope.length) || PAGE;
  const isOwn = address.startsWith(scope) && (file === PAGE || file === ONE_FILE || Object.hasOwn(SITE.assets, file));
  if (isOwn) event.respondWith(answer(file, event.request));
});

export {};
