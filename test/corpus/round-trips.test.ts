import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { diff } from "../../src/node/index.js";
import { EDITIONS } from "../../src/schema/editions.js";
import { loadSchema } from "../../src/schema/load.js";
import { everyEntity } from "../support/every-entity.js";
import { withReferences, writtenBothWays } from "../support/general-paths.js";
import { converted, guid, spf, withoutNotes } from "../support/models.js";
import { randomSource } from "../support/random.js";
import { filesIn, flatName, nameOf, publishedVerdicts, run, shared, tool } from "./shared.js";

const folder = mkdtempSync(join(tmpdir(), "ifcxml-corpus-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const files = filesIn("corpus/spf").map((file, index) => ({ file, name: nameOf(file), seed: index + 1 }));

/** The text with one number, enumeration item or string changed. */
function withOneChange(text, seed) {
  const data = text.indexOf("DATA;");
  const { index, 0: value } = randomSource(seed).pick(
    [...text.matchAll(/(?<=[(,])(?:\d+\.|\.[A-Z]+|'\w)(?=[^'\n]*(?:'[^'\n]*'[^'\n]*)*'?[^'\n]*\n)/g)].filter(
      (match) => match.index > data,
    ),
  );
  const at = index + (/^\d/.test(value) ? 0 : value.length);
  return text.slice(0, at) + (/^\d/.test(value) ? "7" : "X") + text.slice(at);
}

test("the example converts to its XML, and back", async () => {
  const [asSpf, asXml] = ["ifc", "ifcxml"].map((extension) =>
    readFileSync(shared(`examples/dataset.${extension}`), "utf8"),
  );
  expect((await converted(asSpf, "xml")).text.replace(/ xsi:schemaLocation="[^"]*"/, "")).toBe(asXml);
  expect((await converted(asXml, "spf")).text).toBe(asSpf);
});

test.concurrent.each(files)(
  "$name returns unchanged, and diff agrees with same-model",
  async ({ file, name, seed }) => {
    const original = readFileSync(file);
    const { text, codes } = await converted(original, "xml");
    const back = (await converted(text, "spf")).text;
    expect(await tool("same-model", file, saved(flatName(file), back))).toMatchObject({ code: 0 });
    expect((await diff(original, text)).same).toBe(true);

    const [usual, general] = await writtenBothWays(original);
    expect(usual === general && (await converted(withReferences(text), "spf")).text === back).toBe(true);

    const changed = withOneChange(back, seed);
    expect(await tool("same-model", "--any-ids", file, saved(`changed-${flatName(file)}`, changed))).toMatchObject({
      code: 1,
      err: "",
    });
    expect((await diff(original, changed)).same).toBe(false);

    if (!name.includes("conforming") || codes.includes("note-list-item")) return;
    const plain = (await converted(withoutNotes(text), "spf")).text;
    expect(plain.slice(plain.indexOf("DATA;")) === back.slice(back.indexOf("DATA;"))).toBe(true);
  },
);

test("the XML of conforming files, and of every entity, is valid by the published XSDs, and for IFC4X4 by the whole of ours", async () => {
  const inputs = filesIn("corpus/spf/conforming").map((file) => [flatName(file), readFileSync(file), undefined]);
  expect(inputs).toHaveLength(79);
  for (const edition of EDITIONS) inputs.push([edition.id, everyEntity(await loadSchema(edition), 3).text, edition.id]);
  const [drafts, released] = [[], []];
  for (const [name, input, schema] of inputs) {
    const written = await converted(input, "xml", { schema });
    (written.schema === "IFC4X4" ? drafts : released).push(saved(`${name}.xml`, written.bytes));
  }
  expect(await publishedVerdicts(released)).toEqual(Object.fromEntries(released.map((file) => [file, "VALID"])));
  const { code, err } = await run("xmllint", ["--noout", "--nonet", "--huge", "--schema", "xsd/IFC4X4.xsd", ...drafts]);
  expect([code, err.match(/ validates$/gm).length]).toEqual([0, drafts.length]);
});

test("with unrepairedXsd, conforming IFC4 passes the XSD as published, and returns unchanged", async () => {
  const openings = [2, 4, 6].map(
    (id) =>
      `#${id}=IFCOPENINGELEMENT('${guid(id)}',$,$,$,$,$,$,$,$);\n#${id + 1}=IFCRELVOIDSELEMENT('${guid(id + 1)}',$,$,$,#1,#${id});`,
  );
  const wall = saved(
    "three-openings.ifc",
    spf([`#1=IFCWALL('${guid(1)}',$,$,$,$,$,$,$,$);`, ...openings].join("\n"), "IFC4"),
  );
  const inputs = [
    wall,
    ...filesIn("corpus/spf/conforming").filter((file) =>
      /FILE_SCHEMA\s*\(\s*\(\s*'IFC4'/.test(readFileSync(file, "latin1")),
    ),
  ];
  const outputs = [];
  for (const [index, file] of inputs.entries()) {
    const { bytes } = await converted(readFileSync(file), "xml", { unrepairedXsd: true });
    outputs.push(saved(`unrepaired-${index}.xml`, bytes));
    expect(
      await tool("same-model", file, saved("unrepaired.ifc", (await converted(bytes, "spf")).bytes)),
    ).toMatchObject({ code: 0 });
  }
  const repaired = saved("repaired.xml", (await converted(readFileSync(wall), "xml")).bytes);
  const { out } = await tool("published-xsd", "--as-published", ...outputs, repaired);
  expect(out.split("\n").filter((line) => line !== "" && !line.startsWith("VALID"))).toEqual([
    expect.stringMatching(/^INVALID.*repaired.xml.*HasOpenings/),
  ]);
  expect(out.match(/^VALID/gm)).toHaveLength(inputs.length);
  expect(inputs.length).toBeGreaterThan(10);
});
