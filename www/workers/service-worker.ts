// Keeps the site's own files for use offline. It is never given any data, and stores nothing else.
declare const self: ServiceWorkerGlobalScope;
/** Written in by the build. */
declare const SITE: { version: string; files: string[] };

const { scope } = self.registration;
const family = `peakprint ${scope} `;
const cacheName = family + SITE.version;
const addresses = SITE.files.map((file) => scope + file);

async function store(): Promise<void> {
  const cache = await caches.open(cacheName);
  const keep = async (address: string) => {
    const response = await fetch(address, { cache: address.endsWith(".html") ? "no-cache" : "default" });
    if (!response.ok) throw new Error(`${address} is missing`);
    // Some hosts redirect index.html, and a redirected response may not answer a navigation.
    await cache.put(address, new Response(response.body, response));
  };
  await Promise.all(addresses.map(keep));
}

async function takeOver(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("message", () => void self.skipWaiting());
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname === scope ? `${scope}index.html` : origin + pathname;
  if (!addresses.includes(address)) return;
  event.respondWith(caches.match(address, { cacheName }).then((kept) => kept ?? fetch(event.request)));
});

export {};
