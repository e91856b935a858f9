// Serves the demo on this machine alone. Any static server for this folder does as well.

import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/** @param {number} port 0 for any that is free. */
export async function serve(port) {
  const server = createServer(sirv(fileURLToPath(new URL(".", import.meta.url)), { dev: true }));
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, url: `http://127.0.0.1:${address.port}/demo/` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log((await serve(Number(process.env.PORT ?? 8080))).url);
}
