// Bundles the browser page into dist/page, as files that any static host can serve.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licencesOf } from "./page-licences.js";

const samples = readdirSync("samples").filter((name) => /\.ifc(xml)?$/.test(name));
const texts = samples.map((name) => [name, readFileSync(`samples/${name}`, "utf8")]);

// Chunks are named by their content, so those of an earlier build would stay.
rmSync("dist/page", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["index.html", "icon.svg", "page.css", "page.ts", "worker.ts", "view/mesher.ts"].map(
    (name) => `src/web/${name}`,
  ),
  entryNames: "[name]",
  metafile: true,
  outdir: "dist/page",
  loader: { ".html": "copy", ".svg": "copy" },
  define: { SAMPLES: JSON.stringify(JSON.stringify(Object.fromEntries(texts))) },
  bundle: true,
  splitting: true,
  minify: true,
  // libxml2 is a long string of bytes, which escapes would make larger.
  charset: "utf8",
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});
copyFileSync(fileURLToPath(import.meta.resolve("web-ifc/web-ifc.wasm")), "dist/page/web-ifc.wasm");
writeFileSync("dist/page/licences.txt", licencesOf(Object.keys(metafile.inputs)));
