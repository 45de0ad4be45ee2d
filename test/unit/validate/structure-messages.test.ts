import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { guid, spf } from "../../support/models.js";

const property = (value) => `#1=IFCPROPERTYSINGLEVALUE('a',$,${value},$);`;
const findings = async (records) =>
  (await validate(spf(records, "IFC4"))).diagnostics.filter(({ check, line }) => check === "structure" && line);

test.each([
  [property('IFCBINARY("7F")'), /first digit is 7, but must be 0 to 3/],
  [property("IFCTEXT($)"), /\(IfcText\).*wrapper is empty/],
  [property("'bare'"), /must name its type/],
  [property("IFCBOOLEAN(.FALSE.)"), /spells it \.F\./],
  ["#1=IFCMATERIAL(IFCLABEL('a'),$,$);", /wrapper IFCLABEL\(…\) is needless/],
  ["#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.)));", /CoordList, row 2, has 2 items; expected exactly 3/],
  ["#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,'a')));", /CoordList, row 2, item 2, has the string "a"/],
  [
    "#1=IFCCARTESIANPOINTLIST2D(((0.,0.)));#2=IFCINDEXEDPOLYCURVE(#1,(IFCARCINDEX((1,1,1,1))),$);",
    /Segments, item 1 \(IfcArcIndex\), has 4 items/,
  ],
  ["#1=IFCMATERIAL('a');", /has 1 value; expected 3, for Name, Description, Category/],
  ["#1=IFCTUNNEL();", /^IFC4 has no entity IfcTunnel\. It belongs to IFC4X4\.$/],
  ["#1=IFCGROUP('4000000000000000000000',$,$,$,$);", /which starts with 4;/],
  ["#1=IFCGROUP('00000000000-0000000000',$,$,$,$);", /which has "-";/],
  ["#1=IFCGROUP('000',$,$,$,$);", /which has 3 characters;/],
  ["#1=IFCSIUNIT($,.AREAUNIT.,$,.SQUARE_METRE.);", /must have \* for it.*found no value/],
  ["#1=IFCDIRECTION(1.);", /needs brackets/],
  ["#1=IFCPROPERTYENUMERATION('a',(IFCLABEL('x'),IFCLABEL('x')),$);", /holds the string "x" more than once/],
  ["#1=IFCTEXTSTYLETEXTMODEL(IFCNONNEGATIVELENGTHMEASURE(1.),$,$,$,$,$,$);", /write it as IfcLengthMeasure/],
  [
    "#1=IFCDIRECTION((0.,1.));#2=IFCSTYLEDITEM(#1,(#4),$);#3=IFCSTYLEDITEM(#1,(#4),$);#4=IFCCURVESTYLE($,$,$,$,$);",
    /^2 styled items \(#2, #3\) give this direction a style .*, but only 1 may/,
  ],
  ["#1=IFCWAL();", /Did you mean IfcWall\?/],
  ["#1=IFCBUNKER1();", /^IFC4 has no entity IFCBUNKER1\.$/],
])("the finding on %s names its cause", async (records, message) => {
  expect(await findings(records)).toMatchObject([{ severity: "error", message: expect.stringMatching(message) }]);
});

test.each([
  ["IFCDATE", "2025-03-01+05:30", "2025-03-01+25:00"],
  ["IFCDATE", "2025-03-01Z", "2025-03-01-01:60"],
  ["IFCDURATION", "P0001-12-30T10:30:20", "P0001-13-00T00:00:00"],
  ["IFCDURATION", "P0000-00-00T24:00:00", "P0000-00-00T00:61:00"],
  ["IFCDURATION", "P1DT0.5H", "P0.5DT1H"],
  ["IFCDURATION", "PT1M2,25S", "PT1.5M2.5S"],
])("%s takes %s, but not %s", async (type, right, wrong) => {
  expect(await findings(property(`${type}('${right}')`))).toEqual([]);
  expect(await findings(property(`${type}('${wrong}')`))).toMatchObject([{ code: "invalid-date" }]);
});

test("a GlobalId is called a duplicate only if it is one at all", async () => {
  const groups = (id) => `#1=IFCGROUP('${id}',$,$,$,$);\n#2=IFCGROUP('${id}',$,$,$,$);`;
  expect(await findings(groups("none"))).toMatchObject([{ code: "invalid-global-id" }, { code: "invalid-global-id" }]);
  expect(await findings(groups(guid(1)))).toMatchObject([{ code: "duplicate-global-id", id: "#2" }]);
});

test("two GlobalIds with the same hash are told apart, and a repeat of either is found", async () => {
  const ids = ["08e1ad7941398486f8cede", "0d3c5785c581b1cd0f22e4"];
  const groups = [...ids, ...ids].map((id, i) => `#${i + 1}=IFCGROUP('${id}',$,$,$,$);`);
  expect(await findings(groups.join("\n"))).toMatchObject([
    { id: "#3", message: expect.stringMatching(/IfcGroup #1\.$/) },
    { id: "#4", message: expect.stringMatching(/IfcGroup #2\.$/) },
  ]);
});
