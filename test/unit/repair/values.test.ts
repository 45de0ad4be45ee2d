import { describe, expect, it } from "vitest";
import { guid, spf } from "../../support/models.js";
import { repaired } from "./support.js";

const property = (value) => `#1=IFCPROPERTYSINGLEVALUE('P',$,${value},$);`;
const classification = (date) => `#1=IFCCLASSIFICATION($,$,'${date}','C',$,$,$);`;
const wall = (objectType, kind) => `#1=IFCWALL('${guid(1)}',$,$,$,${objectType},$,$,$,${kind});`;
const POINTS =
  "#2=IFCCARTESIANPOINT((0.,0.,0.));\n#3=IFCCARTESIANPOINT((1.,0.,0.));\n#4=IFCCARTESIANPOINT((0.,1.,0.));";
const LONG = "x".repeat(300);

/** Each with the first record as it should become, and its schema if that is not IFC4. */
const CURABLE = [
  ["an extra $", "#1=IFCMATERIAL('Oak',$,$,$);", "#1=IFCMATERIAL('Oak',$,$);"],
  ["missing optional values", "#1=IFCMATERIAL('Oak');", "#1=IFCMATERIAL('Oak',$,$);"],
  ["* for $", "#1=IFCMATERIAL('Oak',*,$);", "#1=IFCMATERIAL('Oak',$,$);"],
  ["$ for *", "#1=IFCSIUNIT($,.LENGTHUNIT.,$,.METRE.);", "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"],
  ["an empty wrapper", property("IFCTEXT($)"), property("$")],
  ["a text without its wrapper", property("'red'"), property("IFCLABEL('red')")],
  ["an unknown boolean", property("IFCBOOLEAN(.U.)"), property("IFCLOGICAL(.U.)")],
  ["a truth in full", property("IFCBOOLEAN(.TRUE.)"), property("IFCBOOLEAN(.T.)")],
  ["a whole real for an integer", property("IFCINTEGER(3.)"), property("IFCINTEGER(3)")],
  ["a fraction for an integer", property("IFCINTEGER(3.5)"), property("IFCREAL(3.5)")],
  ["0 as a positive ratio", property("IFCPOSITIVERATIOMEASURE(0.)"), property("IFCRATIOMEASURE(0.)")],
  ["a long label", property(`IFCLABEL('${LONG}')`), property(`IFCTEXT('${LONG}')`)],
  [
    "one bound outside its measure",
    "#1=IFCPROPERTYBOUNDEDVALUE('P',$,IFCPOSITIVELENGTHMEASURE(2.),IFCPOSITIVELENGTHMEASURE(0.),$,$);",
    "#1=IFCPROPERTYBOUNDEDVALUE('P',$,IFCLENGTHMEASURE(2.),IFCLENGTHMEASURE(0.),$,$);",
  ],
  ["a needless wrapper", "#1=IFCMATERIAL(IFCLABEL('Oak'),$,$);", "#1=IFCMATERIAL('Oak',$,$);"],
  ["an item as a string", wall("$", "'shear'"), wall("$", ".SHEAR.")],
  ["a string as an item", "#1=IFCMONETARYUNIT(.EUR.);", "#1=IFCMONETARYUNIT('EUR');"],
  ["an item that the schema lacks", wall("$", ".GABION."), wall("'GABION'", ".USERDEFINED.")],
  ["one item for a list", "#1=IFCPERSON($,'A',$,'B',$,$,$,$);", "#1=IFCPERSON($,'A',$,('B'),$,$,$,$);"],
  ["an empty list", "#1=IFCPERSON($,'A',$,(),$,$,$,$);", "#1=IFCPERSON($,'A',$,$,$,$,$,$);"],
  ["a nameless person", "#1=IFCPERSON($,$,$,$,$,$,$,$);", "#1=IFCPERSON($,'',$,$,$,$,$,$);"],
  ["an absent label", "#1=IFCORGANIZATION($,$,$,$,$);", "#1=IFCORGANIZATION($,'',$,$,$);"],
  [
    "a nameless type without its kind",
    `#1=IFCWALLTYPE('${guid(1)}',$,$,$,$,$,$,$,$,$);`,
    `#1=IFCWALLTYPE('${guid(1)}',$,'',$,$,$,$,$,$,.NOTDEFINED.);`,
  ],
  ["an unexplained role", "#1=IFCACTORROLE(.USERDEFINED.,$,$);", "#1=IFCACTORROLE(.USERDEFINED.,'',$);"],
  ["a date with points", classification("5.2.2019"), classification("2019-02-05")],
  ["an empty date", classification(""), "#1=IFCCLASSIFICATION($,$,$,'C',$,$,$);"],
  ["a loop that is closed twice", `#1=IFCPOLYLOOP((#2,#3,#4,#2));\n${POINTS}`, "#1=IFCPOLYLOOP((#2,#3,#4));"],
  ["a nameless SI unit", "#1=IFCSIUNIT(*,.POWERUNIT.,.KILO.,$);", "#1=IFCSIUNIT(*,.POWERUNIT.,.KILO.,.WATT.);"],
  [
    "a radius of 0",
    "#2=IFCSWEPTDISKSOLID(#5,2.,0.,$,$);\n#3=IFCCARTESIANPOINT((0.,0.,0.));\n#4=IFCCARTESIANPOINT((1.,0.,0.));\n#5=IFCPOLYLINE((#3,#4));",
    "#2=IFCSWEPTDISKSOLID(#5,2.,$,$,$);",
  ],
  [
    "a document named twice",
    "#1=IFCDOCUMENTREFERENCE('a.pdf',$,'Plan',$,#2);\n#2=IFCDOCUMENTINFORMATION('1','Plan',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$);",
    "#1=IFCDOCUMENTREFERENCE('a.pdf',$,$,$,#2);",
  ],
];

const INCURABLE = [
  ["an extra value", "#1=IFCMATERIAL('Oak',$,$,'more');"],
  ["an extra $ that may be in the middle", "#1=IFCSIUNIT(*,$,.LENGTHUNIT.,$,$);"],
  ["a number without its measure", property("2.5")],
  ["a wrapper of another measure", "#1=IFCQUANTITYLENGTH('L',$,$,IFCAREAMEASURE(2.),$);"],
  ["a negative quantity", "#1=IFCQUANTITYLENGTH('L',$,$,-2.,$);"],
  ["an absent quantity", "#1=IFCQUANTITYLENGTH('L',$,$,$,$);"],
  ["a nameless property", "#1=IFCPROPERTYSINGLEVALUE($,$,$,$);"],
  ["a gap among coordinates", "#1=IFCCARTESIANPOINT((1.,$,2.));"],
  ["a date whose day may be its month", classification("05/02/2019")],
  ["a long name", `#1=IFCMATERIAL('${LONG}',$,$);`],
  ["a mass without its unit's name", "#1=IFCSIUNIT(*,.MASSUNIT.,$,$);"],
  ["an object without a GlobalId", "#1=IFCWALL($,$,$,$,$,$,$,$,$);"],
  ["a GlobalId used twice", `${wall("$", "$")}\n${wall("$", "$").replace("#1", "#2")}`],
  ["a loop that touches itself", `#1=IFCPOLYLOOP((#2,#3,#2,#4));\n${POINTS}`],
  ["an item that would replace a text", wall("'Mine'", ".GABION.")],
];

describe("cures of values", () => {
  it.each(CURABLE)("mends %s", async (_, records, expected) => {
    const { lines, left } = await repaired(records);
    expect(lines[0]).toBe(expected);
    expect(left).toEqual([]);
  });

  it.each(INCURABLE)("leaves %s", async (_, records) => {
    const { lines, changes } = await repaired(records);
    expect(changes).toEqual([]);
    expect(lines).toEqual(records.split("\n"));
  });

  it("writes a measure as the one that its select lists", async () => {
    const records = `#1=IFCPOINTBYDISTANCEEXPRESSION(IFCNONNEGATIVELENGTHMEASURE(2.),$,$,$,#5);\n${POINTS}\n#5=IFCPOLYLINE((#2,#3));`;
    expect((await repaired(records, "IFC4X3_ADD2")).lines[0]).toContain("(IFCLENGTHMEASURE(2.),");
  });

  it("mends a header, and keeps what it says", async () => {
    const source = spf("", "IFC4")
      .replace("FILE_DESCRIPTION((''),'2;1');\n", "")
      .replace(/FILE_NAME.*/, "FILE_NAME($,'2026-01-15T09:30:00','Ann',(),('Tool'),'',$);");
    const { text, left } = await repaired(source);
    expect(text).toContain(
      "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','2026-01-15T09:30:00',('Ann'),(''),'Tool','','');",
    );
    expect(left).toEqual([]);
  });

  it("dates an addition by its creation, and leaves another change open", async () => {
    const history = (id, action) => `#${id}=IFCOWNERHISTORY($,$,$,.${action}.,$,$,$,1700000000);`;
    const { lines, left } = await repaired(`${history(1, "ADDED")}\n${history(2, "MODIFIED")}`);
    expect(lines[0]).toMatch(/\.ADDED\.,1700000000,\$,\$,1700000000\)/);
    expect(lines[1]).toMatch(/\.NOTDEFINED\.,\$,\$,\$,1700000000\)/);
    expect(left).toEqual([]);
  });

  it("gives IFC2X3 objects one blank owner history, and a relationship its GlobalId", async () => {
    const records = `#1=IFCWALL('${guid(1)}',$,$,$,$,$,$,$);\n#2=IFCMATERIAL('Oak');\n#3=IFCRELASSOCIATESMATERIAL($,$,$,$,(#1),#2);`;
    const { text, left } = await repaired(records, "IFC2X3");
    expect(text.match(/IFCOWNERHISTORY/g)).toHaveLength(1);
    expect(left).toEqual([]);
    expect((await repaired(records, "IFC2X3")).text).toBe(text);
  });
});

describe("cures of units", () => {
  it("writes MPa as MN/m²", async () => {
    const { lines, left } = await repaired(`#1=IFCDERIVEDUNIT((#2),.SHEARMODULUSUNIT.,$);
#2=IFCDERIVEDUNITELEMENT(#3,1);
#3=IFCSIUNIT(*,.PRESSUREUNIT.,.MEGA.,.PASCAL.);`);
    expect(lines).toEqual([
      "#1=IFCDERIVEDUNIT((#6,#7),.SHEARMODULUSUNIT.,$);",
      "#4=IFCSIUNIT(*,.FORCEUNIT.,.MEGA.,.NEWTON.);",
      "#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
      "#6=IFCDERIVEDUNITELEMENT(#4,1);",
      "#7=IFCDERIVEDUNITELEMENT(#5,-2);",
    ]);
    expect(left).toEqual([]);
  });

  const hour = (exponents, type) => `#1=IFCDIMENSIONALEXPONENTS(${exponents});
#2=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
#3=IFCMEASUREWITHUNIT(IFCTIMEMEASURE(3600.),#2);
#4=IFCCONVERSIONBASEDUNIT(#1,.${type}.,'hour',#3);`;

  it("fills in absent exponents", async () => {
    expect((await repaired(hour("$,$,1,$,$,$,$", "TIMEUNIT"))).lines[0]).toContain("(0,0,1,0,0,0,0)");
  });

  it("leaves exponents that are right for what defines the unit", async () => {
    expect((await repaired(hour("0,0,1,0,0,0,0", "LENGTHUNIT"))).changes).toEqual([]);
  });

  it("keeps equal units once, and both of two that differ", async () => {
    const units = (prefix) =>
      `#1=IFCUNITASSIGNMENT((#2,#3));\n#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n#3=IFCSIUNIT(*,.LENGTHUNIT.,${prefix},.METRE.);`;
    expect((await repaired(units("$"))).lines[0]).toBe("#1=IFCUNITASSIGNMENT((#2));");
    expect((await repaired(units(".MILLI."))).changes).toEqual([]);
  });
});
