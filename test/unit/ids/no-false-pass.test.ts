// Faults in the model or the IDS that must not end as a pass.
import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { attribute, entity, ids, partOf, property, specification } from "../../support/ids.js";
import { converted } from "../../support/models.js";
import { checked, model } from "./support.js";

const WALL = entity("IFCWALL");
const NAMED = specification(WALL, attribute("Name"));
const PROHIBITED = { cardinality: "prohibited" };
const SOUND = "#1=IFCWALL(@,'A',$,$,$,$,$,$);\n#2=IFCSLAB(@,'B',$,$,$,$,$,$);\n";

test.each([
  ["a malformed wall", model(`${SOUND}#3=IFCWALL(@,$ $,$,$,$,$,$);`), ["not checked", "passed"]],
  ["a wall with a used id", model(`${SOUND}#1=IFCWALL(@,$,$,$,$,$,$,$);`), ["not checked", "passed"]],
  ["a malformed point", model(`${SOUND}#3=IFCCARTESIANPOINT((0. 0.));`), ["passed", "passed"]],
  ["a complex instance", model(`${SOUND}#3=(IFCROOT(@,$,$)IFCWALL($));`), ["not checked", "not checked"]],
  ["a record after the end", `${model(SOUND)}#3=IFCWALL($);`, ["not checked", "not checked"]],
])("%s leaves open just the specifications that may apply to it", async (_, source, statuses) => {
  const both = ids(NAMED, specification(entity("IFCSLAB"), attribute("Name")));
  for (const skip of [[], ["syntax", "xsd", "structure", "where"]]) {
    const { specifications } = await validate(source, { ids: both, skip });
    expect(specifications.map(({ status }) => status)).toEqual(statuses);
  }
});

test("an instance of an entity that the schema lacks does not slip past a prohibition", async () => {
  const xml = (await converted(model(SOUND), "xml")).text.replaceAll("IfcSlab", "IfcKerb");
  for (const source of [model(SOUND.replace("IFCSLAB", "IFCKERB")), xml]) {
    const { statuses } = await checked(source, specification(entity("IFCKERB"), "", PROHIBITED), NAMED);
    expect(statuses).toEqual(["not checked", "passed"]);
  }
});

test("a faulty value meets no requirement", async () => {
  const source = model(`#1=IFCWALL(@,42,$,$,#99,$,$,.NONSUCH.);#2=IFCPROPERTYSINGLEVALUE('P',$,IFCREAL('4'),$);
    #3=IFCPROPERTYSET(@,'Set',$,(#2));#4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);`);
  const attributes = ["Name", "ObjectPlacement", "PredefinedType"];
  const properties = ["required", "optional"].map((cardinality) =>
    property("Set", "P", undefined, { dataType: "IFCREAL", cardinality }),
  );
  const requirements = [...attributes.map((name) => attribute(name)), ...properties];
  const { errors } = await checked(source, ...requirements.map((one) => specification(WALL, one)));
  expect(errors).toEqual([...attributes, "P in Set", "P in Set"].map((name) => `IfcWall #1 has a faulty ${name}.`));
});

test.each([
  [specification(entity("IfcWall"), "", PROHIBITED), "not checked"],
  [specification(entity({ enumeration: ["IFCDOOR", "IFCWAL"] }), "", PROHIBITED), "not checked"],
  [specification(entity({ enumeration: ["IFCDOOR", "IFCKERB"] }), "", PROHIBITED), "passed"],
  [specification(WALL, partOf("IFCSPCE", PROHIBITED)), "not checked"],
  [specification(WALL, attribute("name", undefined, PROHIBITED)), "not checked"],
  [specification(WALL, attribute("OverallWidth", undefined, PROHIBITED)), "passed"],
  [specification(WALL, attribute("Name", undefined, { cardinalty: "prohibited" })), "not checked"],
  [specification(WALL, attribute("Name", undefined, { author: "me" })), "passed"],
  [NAMED.replace("maxOccurs", "maxoccurs"), "not checked"],
  [NAMED.replace("<applicability", '$& cardinality="prohibited"'), "not checked"],
  [NAMED.replace("<requirements", '$& cardinality="prohibited"'), "not checked"],
  [NAMED.replace("<applicability", '$& cardinality="required"'), "passed"],
])("a slip that could turn the verdict leaves it open (%#)", async (written, status) => {
  expect((await checked(model(SOUND), written)).statuses).toEqual([status]);
});

test("a specification outside the list is not lost", async () => {
  const failing = specification(WALL, attribute("Tag"));
  const strays = `<Specifications>${failing}</Specifications>${failing.replaceAll("specification", "spec")}`;
  const { specifications } = await validate(model(SOUND), { ids: ids(NAMED).replace("</ids>", `${strays}$&`) });
  expect(specifications.map(({ status }) => status)).toEqual(["passed", "failed", "not checked"]);
});
