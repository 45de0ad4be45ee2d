import { ByteWriter } from "../../src/bytes/byte-writer.js";
import { Collector } from "../../src/diagnostics/collector.js";
import { read } from "../../src/node/index.js";
import { ModelCore } from "../../src/typed/model.js";
import { InstanceWriter } from "../../src/xml/write/instances.js";

/** The XML of a model's instances and its warnings: as usually written, and with every record on the general path. */
export async function writtenBothWays(source, options) {
  const sourceMap = ModelCore.of(await read(source, options)).snapshot();
  const { population } = sourceMap;
  return ["write", "writeClosest"].map((method) => {
    // Small chunks make the fast path take back what it has written across their ends.
    const [out, collector] = [new ByteWriter(512), new Collector()];
    const writer = new InstanceWriter(out, sourceMap, collector, { namespace: "urn:any", restates: false });
    for (let row = 0; row < population.rows; row++)
      if (population.keywordAt(row)) writer[method](row, population.keywordAt(row));
    return `${Buffer.concat(out.finish())}${JSON.stringify(collector.result())}`;
  });
}

/** The same document with a character reference in each value, which keeps the reader from its fast paths. */
export function withReferences(text) {
  const escaped = (_, before, first) => `${before}&#${first.charCodeAt(0)};`;
  return text.replace(/<\?.*?\?>|<[^>]*>[\w-]?/g, (part) =>
    part.startsWith("<?") ? part : part.replace(/( (?!xmlns)[\w:]+="|>)([\w-])/g, escaped),
  );
}
