import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { processEngine } from "../../../src/node/engine-pool.js";
import { read, validate } from "../../../src/node/index.js";
import { customGrammar } from "../../../src/validate/xsd/custom-grammar.js";
import { ifcxml, scratch } from "../../support/command.js";
import { codesOf, converted, refusal, sample, spf, xml } from "../../support/models.js";
import { checked } from "./documents.js";

const ours = readFileSync("xsd/IFC4X4.xsd", "utf8");

test("the user's XSD gives the verdict", async () => {
  const stricter = {
    text: ours.replace('<xs:enumeration value="road"/>\n      <xs:enumeration value="pedestrian"/>', ""),
  };
  expect((await validate(sample("tunnel.ifcxml"), { xsd: { text: ours } })).valid).toBe(true);
  for (const input of [sample("tunnel.ifcxml"), await read(sample("tunnel.ifc"))]) {
    expect((await validate(input, { xsd: stricter })).diagnostics).toMatchObject([
      { code: "xsd-invalid-value", entity: "IfcTunnel" },
    ]);
  }
});

test("its imports are read from beside it", async () => {
  const path = scratch();
  writeFileSync(path("a.xml"), (await converted(spf("#1=IFCDIRECTION((0.,1.));", "IFC2X3"), "xml")).text);
  expect(await ifcxml(["validate", path("a.xml"), "--xsd", "xsd/IFC2X3.xsd"])).toMatchObject({
    code: 0,
    out: expect.stringContaining("xsd ("),
  });
});

test.each([
  ["a bad bound", ours.replace('maxOccurs="unbounded"', 'maxOccurs="?"'), /does not compile.*maxOccurs/],
  ["a missing type", ours.replace('type="ifc:IfcActionRequestTypeEnum"', 'type="ifc:Nope"'), /does not compile.*Nope/],
  ["broken XML", ours.slice(0, 2000), /well-formed.*line \d+/],
  ["another document", "<a/>", /not an XML schema/],
])("one with %s is explained", async (_, text, why) => {
  expect(await refusal(validate(sample("tunnel.ifcxml"), { xsd: { text } }))).toMatchObject({
    code: "xsd-unusable",
    message: expect.stringMatching(why),
  });
});

test("nothing is ever fetched", async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(void requests.push(request.url)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;

  const hinted = xml(
    `<IfcMaterial xsi:schemaLocation="urn:a ${url}/hint.xsd" Name="a"/><IfcMaterialList><Materials><IfcMaterial href="${url}/m" xsi:nil="true"/></Materials></IfcMaterialList>`,
  );
  expect(codesOf(await validate(hinted))).toContain("dangling-reference");
  const doctype = `<!DOCTYPE ifcXML [<!ENTITY e SYSTEM "${url}/entity">]>${xml('<IfcMaterial Name="&e;"/>')}`;
  expect(await validate(doctype)).toMatchObject({
    valid: false,
    checks: ["syntax"],
    diagnostics: [{ code: "xml-doctype" }],
  });
  const importing = ours.replace(
    "<xs:complexType",
    `<xs:import namespace="urn:a" schemaLocation="${url}/import.xsd"/><xs:complexType`,
  );
  expect((await refusal(validate(xml(""), { xsd: { text: importing } }))).message).toContain("Nothing is fetched");
  expect(requests).toEqual([]);
});

const element = (name, occurs = "") => `<xs:element name="${name}" type="xs:long" ${occurs}/>`;
const MANY = 'maxOccurs="unbounded"';

test.each([
  [
    "a sequence",
    `<xs:sequence>${element("a")}${element("b", `minOccurs="2" ${MANY}`)}${element("c")}</xs:sequence>`,
    true,
  ],
  [
    "a sequence with a bound",
    `<xs:sequence>${element("a")}${element("b", 'maxOccurs="300"')}${element("c")}</xs:sequence>`,
    true,
  ],
  [
    "a repeated sequence",
    `<xs:sequence ${MANY}>${element("a")}${element("b", 'maxOccurs="300"')}${element("c")}</xs:sequence>`,
    false,
  ],
])("a root that is %s is judged as a whole, however it is cut", async (_, content, cuttable) => {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element></xs:schema>`;
  const options = { grammar: await customGrammar({ text }), engine: await processEngine(), exhaustive: true };
  const [a, b, c] = ["<a>1</a>\n", "<b>2</b>\n".repeat(300), "<c>3</c>\n"];
  const run = (children, batchBytes) => checked(`<r>\n${children}</r>`, { ...options, batchBytes });
  const valid = await run(a + b + c, 500);
  expect(valid.findings).toEqual([]);
  expect(valid.shown.batches > 1).toBe(cuttable);
  for (const children of [b + c, a + b, a + b + a + c, a + b + c + c, a + b + b + c + b]) {
    const { findings } = await run(children, Infinity);
    expect(findings).toHaveLength(1);
    expect((await run(children, 500)).findings).toEqual(findings);
  }
});

test("a document that cannot be cut still has its findings on their lines, past line 65,535", async () => {
  const content = `<xs:sequence ${MANY}>${element("a")}${element("b")}</xs:sequence>`;
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element></xs:schema>`;
  const pairs = Array.from({ length: 35_000 }, (_, i) => `<a>${[7, 34_000].includes(i) ? "x" : 1}</a>\n<b>2</b>`);
  const options = { grammar: await customGrammar({ text }), engine: await processEngine(), exhaustive: true };
  const { findings } = await checked(`<r>\n${pairs.join("\n")}</r>`, options);
  expect(findings.map(({ line }) => line)).toEqual([16, 68_002]);
});
