import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import { extname, join, sep } from "node:path";
import { ioFailure } from "./io-error.js";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".wasm": "application/wasm",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** Serves the files of a folder, and nothing else, on the loopback address. Port 0 takes any free port. */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  const names = await readdir(folder, { recursive: true }).catch(ioFailure("read", folder));
  const files = new Map(names.filter(extname).map((name) => [`/${name.replaceAll(sep, "/")}`, join(folder, name)]));
  const server = createServer(async ({ method, url = "" }, response) => {
    const path = files.get(url.replace(/\?.*/, "").replace(/^\/$/, "/index.html"));
    const content =
      path && (method === "GET" || method === "HEAD") ? await readFile(path).catch(() => undefined) : undefined;
    response.writeHead(content ? 200 : 404, {
      "Content-Type": (content && TYPES[extname(path ?? "")]) || "text/plain; charset=utf-8",
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": "no-cache",
    });
    response.end(content ?? "Not found");
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve)).catch(
    ioFailure("listen on", `port ${port}`),
  );
  return server;
}
