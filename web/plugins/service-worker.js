// Keeps a copy of the site for when there is no network. offline.ts puts SITE in front of this.

// Several copies of the site may share a host.
const FAMILY = `winmp ${registration.scope} `;
const CACHE = FAMILY + SITE.version;
const ADDRESSES = SITE.files.map((file) => new URL(file, registration.scope).href);

addEventListener("install", (event) => {
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(ADDRESSES)));
});

// A new version waits for the old one's tabs to close, so those keep their files.
addEventListener("activate", (event) => {
  const isOld = (name) => name.startsWith(FAMILY) && name !== CACHE;
  const clear = (names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name)));
  event.waitUntil(
    caches
      .keys()
      .then(clear)
      .then(() => clients.claim()),
  );
});

/** An asset's name holds its hash, so its copy is never old. Pages come from the network if it can. */
async function answer(request, address) {
  const copy = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  if (copy && address.startsWith(`${registration.scope}assets/`)) return copy;
  // A host may have redirected the copy, which browsers refuse for a page.
  return fetch(request).catch(() => (copy ? new Response(copy.body, copy) : Response.error()));
}

addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (ADDRESSES.includes(address)) event.respondWith(answer(event.request, address));
});
