import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { parseXsd, select } from "../../../src/xsd/tree.js";
import { guid, xml } from "../../support/models.js";

const related = '<RelatedObjects><IfcProject ref="i1" xsi:nil="true"/></RelatedObjects>';
const dataset = '<IfcDatasetInformation ref="i2" xsi:nil="true"/>';
const document = (content) =>
  xml(`<IfcProject id="i1" Name="e" GlobalId="${guid(1)}"/><IfcDatasetInformation id="i2" Identification="a" Name="b"/><IfcDocumentInformation id="i3" Identification="c" Name="d"/>
<IfcRelAssociatesDataset id="i7" GlobalId="${guid(7)}">${content}</IfcRelAssociatesDataset>`);

test("the XSD puts IfcRelAssociatesDataset in its substitution group, with a wrapper around the select", () => {
  const root = parseXsd(readFileSync("xsd/IFC4X4.xsd", "utf8"));
  const [element, type] = root.children.filter(({ attributes }) => attributes.name === "IfcRelAssociatesDataset");
  expect(element.attributes).toMatchObject({ substitutionGroup: "ifc:IfcRelAssociates", nillable: "true" });
  const [relating] = select(type, "complexContent", "extension", "sequence", "element");
  expect(relating.attributes).toEqual({ name: "RelatingDataset" });
  expect(select(relating, "complexType", "group")).toMatchObject([{ attributes: { ref: "ifc:IfcDatasetSelect" } }]);
});

test("a proper one is valid", async () => {
  expect(await validate(document(`${related}<RelatingDataset>${dataset}</RelatingDataset>`))).toMatchObject({
    valid: true,
    diagnostics: [],
  });
});

test.each([
  ["is missing", related, "RelatingDataset"],
  ["holds two children", `${related}<RelatingDataset>${dataset}${dataset}</RelatingDataset>`, "RelatingDataset"],
  [
    "holds a document",
    `${related}<RelatingDataset><IfcDocumentInformation ref="i3" xsi:nil="true"/></RelatingDataset>`,
    "RelatingDataset",
  ],
  [
    "has no wrapper",
    `${related}<RelatingDataset xsi:type="IfcDatasetInformation" ref="i2" xsi:nil="true"/>`,
    "RelatingDataset",
  ],
  ["is only its child", `${related}${dataset}`, "RelatingDataset"],
  ["has no related objects", `<RelatedObjects/><RelatingDataset>${dataset}</RelatingDataset>`, "RelatedObjects"],
])("one whose dataset %s fails the XSD, in plain words and as one finding", async (_, content, attribute) => {
  const { valid, diagnostics } = await validate(document(content));
  const place = {
    severity: "error",
    line: 3,
    id: "i7",
    entity: "IfcRelAssociatesDataset",
    globalId: guid(7),
    attribute,
  };
  expect(valid).toBe(false);
  expect(diagnostics.find(({ check }) => check === "xsd")).toMatchObject(place);
  expect(diagnostics.filter(({ duplicate }) => !duplicate)).toMatchObject([place]);
  for (const { message } of diagnostics) expect(message).toMatch(/^[^{}]{20,200}$/);
});

test("a reference that the XSD takes for an incomplete instance is told what it lacks", async () => {
  const content = `${related}<RelatingDataset>${dataset}</RelatingDataset>`;
  const text = document(content).replace(
    "<IfcProject id",
    '<IfcProject><UnitsInContext ref="i9"/></IfcProject><IfcProject id',
  );
  const { message } = (await validate(text, { ignore: ["dangling-reference"] })).diagnostics.find(
    ({ check }) => check === "xsd",
  );
  expect(message).toBe('The reference to "i9" has no xsi:nil="true". UnitsInContext lacks Units.');
});
