// The peers that run in Node, each as a whole process. Usage: peers.mjs NAME FILE
import { createReadStream, readFileSync } from "node:fs";

const [name, file] = process.argv.slice(2);

if (name === "web-ifc") {
  const { IfcAPI } = await import("web-ifc");
  const api = new IfcAPI();
  await api.Init();
  if (api.OpenModel(readFileSync(file)) < 0) throw new Error("web-ifc did not open the model");
} else {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", () => {});
  for await (const text of createReadStream(file, { encoding: "utf8", highWaterMark: 256 * 1024 })) parser.write(text);
  parser.close();
}
