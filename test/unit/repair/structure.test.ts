import { describe, expect, it } from "vitest";
import { explain, read } from "../../../src/node/index.js";
import { CURES } from "../../../src/repair/catalogue.js";
import { guid, spf } from "../../support/models.js";
import { repaired } from "./support.js";

/** What every IFC2X3 model needs. The history is #90, and the context #95. */
const BASE = `#90=IFCOWNERHISTORY(#93,#94,$,.NOCHANGE.,$,$,$,0);
#91=IFCPERSON($,'A',$,$,$,$,$,$);
#92=IFCORGANIZATION($,'O',$,$,$);
#93=IFCPERSONANDORGANIZATION(#91,#92,$);
#94=IFCAPPLICATION(#92,'1','Tool','tool');
#95=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#96,$);
#96=IFCAXIS2PLACEMENT3D(#97,$,$);
#97=IFCCARTESIANPOINT((0.,0.,0.));`;
const root = (id, entity, rest) => `#${id}=${entity}('${guid(id)}',#90,${rest});`;
const wall = (id, placement = "$", shape = "$") => root(id, "IFCWALL", `$,$,$,${placement},${shape},$`);
const old = (...records) => repaired([...records, BASE].join("\n"), "IFC2X3");
const count = (text, entity) => text.split(`=${entity}(`).length - 1;
const BOX = "#20=IFCSHAPEREPRESENTATION(#95,'Box','BoundingBox',(#21));\n#21=IFCBOUNDINGBOX(#97,1.,2.,3.);";

describe("what nothing uses", () => {
  it("removes a placement, and keeps those below it in place", async () => {
    const { text, left, changes } = await old(
      wall(1, "#2"),
      "#2=IFCLOCALPLACEMENT(#5,#3);\n#3=IFCAXIS2PLACEMENT3D(#4,$,$);\n#4=IFCCARTESIANPOINT((1.,0.,0.));",
      "#5=IFCLOCALPLACEMENT(#10,#6);\n#6=IFCAXIS2PLACEMENT3D(#7,#8,#9);\n#7=IFCCARTESIANPOINT((10.,0.,3.));",
      "#8=IFCDIRECTION((0.,0.,1.));\n#9=IFCDIRECTION((0.,1.,0.));\n#10=IFCLOCALPLACEMENT($,#96);",
    );
    const placement = (await read(text)).get(1).ObjectPlacement;
    expect(placement.PlacementRelTo).toBeFalsy();
    // A quarter turn takes (1, 0, 0) to (0, 1, 0).
    expect(placement.RelativePlacement.Location.Coordinates).toEqual([10, 1, 3]);
    expect(placement.RelativePlacement.RefDirection.DirectionRatios.map((n) => n + 0)).toEqual([0, 1, 0]);
    expect(count(text, "IFCAXIS2PLACEMENT3D")).toBe(2);
    expect(changes.flatMap(({ instances }) => instances.map(({ id }) => id))).toEqual(["#5", "#10"]);
    expect(left).toEqual([]);
  });

  it("removes a shape with its geometry and its layer, and a layer of material without the material", async () => {
    const { lines, left } = await old(
      `#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));\n${BOX}\n#2=IFCPRESENTATIONLAYERASSIGNMENT('L',$,(#20),$);`,
      "#3=IFCMATERIALLAYER(#4,1.,$);\n#4=IFCMATERIAL('Oak');",
    );
    expect(lines).toEqual(["#4=IFCMATERIAL('Oak');", ...BASE.split("\n")]);
    expect(left).toEqual([]);
  });

  it("keeps a shape that a broken reference may have been meant for", async () => {
    const { changes } = await old(
      wall(1, "#2", "#33"),
      "#2=IFCLOCALPLACEMENT($,#96);",
      `#3=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));\n${BOX}`,
    );
    expect(changes).toEqual([]);
  });

  it("removes empty relationships, sets, shapes and addresses", async () => {
    const { lines, left } = await old(
      wall(1, "#2", "#3"),
      "#2=IFCLOCALPLACEMENT($,#96);\n#3=IFCPRODUCTDEFINITIONSHAPE($,$,(#4));",
      "#4=IFCSHAPEREPRESENTATION(#95,'Body','Brep',());",
      root(5, "IFCRELAGGREGATES", "$,$,#1,()"),
      root(6, "IFCPROPERTYSET", "'Empty',$,()"),
      root(7, "IFCRELDEFINESBYPROPERTIES", "$,$,(#1),#6"),
      "#8=IFCORGANIZATION($,'B',$,$,(#9));\n#9=IFCPOSTALADDRESS($,$,$,$,$,$,$,$,$,$);",
    );
    expect(lines.slice(0, -8)).toEqual([
      wall(1, "#2"),
      "#2=IFCLOCALPLACEMENT($,#96);",
      "#8=IFCORGANIZATION($,'B',$,$,$);",
    ]);
    expect(left).toEqual([]);
  });

  it("never removes an object", async () => {
    const { changes } = await old(
      root(1, "IFCGROUP", "$,$,$"),
      root(2, "IFCRELASSIGNSTOGROUP", "$,$,(),$,#1"),
      root(3, "IFCOPENINGELEMENT", "$,$,$,$,$,$"),
    );
    expect(changes).toEqual([]);
  });
});

describe("what is wrongly shared", () => {
  it("gives each product its own placement and shape, on the same layer", async () => {
    const { text, left } = await old(
      ...[1, 2, 3].map((id) => wall(id, "#4", "#5")),
      `#4=IFCLOCALPLACEMENT($,#96);\n#5=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));\n${BOX}`,
      "#6=IFCPRESENTATIONLAYERASSIGNMENT('L',$,(#20),$);",
    );
    const entities = ["IFCLOCALPLACEMENT", "IFCSHAPEREPRESENTATION", "IFCBOUNDINGBOX"];
    expect(entities.map((entity) => count(text, entity))).toEqual([3, 3, 1]);
    expect((await read(text)).get(6).AssignedItems).toHaveLength(3);
    expect(left).toEqual([]);
  });

  it("gives a map its own representation", async () => {
    const { text, left } = await old(
      wall(1, "#4", "#5"),
      `#4=IFCLOCALPLACEMENT($,#96);\n#5=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));\n${BOX}\n#6=IFCREPRESENTATIONMAP(#96,#20);`,
    );
    expect(text).toContain("#6=IFCREPRESENTATIONMAP(#96,#98);");
    expect(left).toEqual([]);
  });

  it("gives each type its own set", async () => {
    const type = (id) => root(id, "IFCWALLTYPE", "'T',$,$,(#3),$,$,$,.SHEAR.");
    const { text, left } = await old(
      type(1),
      type(2),
      root(3, "IFCPROPERTYSET", "'S',$,(#4)"),
      "#4=IFCPROPERTYSINGLEVALUE('P',$,IFCINTEGER(1),$);",
    );
    const model = await read(text);
    expect(model.propertiesOf(model.get(2))).toEqual({ S: { P: 1 } });
    expect(left).toEqual([]);
  });
});

describe("what is stated twice", () => {
  it("merges the relationships of one type, however many members they have", async () => {
    const ids = Array.from({ length: 40 }, (_, i) => 100 + i);
    const { text, left } = await old(
      root(1, "IFCWALLTYPE", "'T',$,$,$,$,$,$,.SHEAR."),
      ...ids.flatMap((id) => [wall(id), root(id + 100, "IFCRELDEFINESBYTYPE", `$,$,(#${id}),#1`)]),
    );
    expect(text).toContain(root(200, "IFCRELDEFINESBYTYPE", `$,$,(${ids.map((id) => `#${id}`)}),#1`));
    expect(left).toEqual([]);
  });

  it("keeps a part in one whole, unless the wholes differ", async () => {
    const parts = (whole) =>
      old(
        wall(1),
        wall(2),
        wall(3),
        root(4, "IFCRELAGGREGATES", "$,$,#1,(#3)"),
        root(5, "IFCRELAGGREGATES", `$,$,${whole},(#3)`),
      );
    expect((await parts("#1")).left).toEqual([]);
    expect((await parts("#2")).changes).toEqual([]);
  });

  it("keeps one of two equal styles, and both of two that differ", async () => {
    const styled = (green) =>
      repaired(`#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCSTYLEDITEM(#1,(#4),$);\n#3=IFCSTYLEDITEM(#1,(#5),$);
#4=IFCCURVESTYLE($,$,$,#6,$);\n#5=IFCCURVESTYLE($,$,$,#7,$);\n#6=IFCCOLOURRGB($,1.,0.,0.);\n#7=IFCCOLOURRGB($,1.,${green},0.);`);
    expect((await styled("0.")).left).toEqual([]);
    expect((await styled("1.")).changes).toEqual([]);
  });

  it("merges equal applications, and numbers another version", async () => {
    const { text, left } = await old(
      "#1=IFCAPPLICATION(#92,'1','Tool','tool');\n#2=IFCAPPLICATION(#92,'2','Tool','tool');",
    );
    expect(text).toContain("#90=IFCOWNERHISTORY(#93,#1,");
    expect(text).toContain("#2=IFCAPPLICATION(#92,'2','Tool','tool (2)');");
    expect(left).toEqual([]);
  });
});

describe("sets of one name", () => {
  const holder = (id) => `#${id}=IFCWALL('${guid(id)}',$,$,$,$,$,$,$,$);`;
  const set = (id, members) => `#${id}=IFCPROPERTYSET('${guid(id)}',$,'S',$,(${members}));`;
  const gives = (id, objects, sets) => `#${id}=IFCRELDEFINESBYPROPERTIES('${guid(id)}',$,$,$,(${objects}),${sets});`;
  const value = (id, name, number) => `#${id}=IFCPROPERTYSINGLEVALUE('${name}',$,IFCINTEGER(${number}),$);`;
  const COMMON = [holder(1), holder(2), holder(3), value(21, "A", 1), value(22, "B", 2), value(23, "A", 9)];

  it.each([
    ["agree", [set(11, "#21"), set(12, "#22"), gives(31, "#1", "#11"), gives(32, "#1", "#12")], 1],
    [
      "give one name two values",
      [set(11, "#21,#22,#23"), set(12, "#23"), gives(31, "#1", "#11"), gives(32, "#2", "#12")],
      2,
    ],
    ["conflict", [set(11, "#21"), set(12, "#23"), gives(31, "#1", "#11"), gives(32, "#1", "#12")], 2],
    [
      "agree, and are shared",
      [set(11, "#21"), set(12, "#22"), gives(31, "#1,#2,#3", "#11"), gives(32, "#1,#2", "#12")],
      2,
    ],
    [
      "conflict, and are shared",
      [set(11, "#21"), set(12, "#23"), gives(31, "#1", "#11"), gives(32, "#1,#2", "#12")],
      3,
    ],
    [
      "come by one relationship",
      [
        set(11, "#21"),
        set(12, "#22"),
        set(13, "#23"),
        gives(31, "#1,#2", "IFCPROPERTYSETDEFINITIONSET((#11,#12,#13))"),
      ],
      2,
    ],
    [
      "belong to a type",
      [
        set(11, "#21"),
        set(12, "#22"),
        set(13, "#23"),
        `#4=IFCWALLTYPE('${guid(4)}',$,'T',$,$,(#11,#12,#13),$,$,$,.SHEAR.);`,
      ],
      2,
    ],
  ])("keeps every object's properties where they %s", async (_, records, sets) => {
    const source = spf([...COMMON, ...records].join("\n"), "IFC4");
    const { text, left } = await repaired(source);
    const [before, after] = [await read(source), await read(text)].map((model) =>
      [...model.all("IfcObjectDefinition")].map((object) => model.propertiesOf(object)),
    );
    expect(after).toEqual(before);
    expect(count(text, "IFCPROPERTYSET")).toBe(sets);
    expect(left).toEqual([]);
  });

  it("keeps quantities of one name once, and numbers the one that the last hides", async () => {
    const length = (id, number) => `#${id}=IFCQUANTITYLENGTH('L',$,$,${number},$);`;
    const quantities = (members) => `#1=IFCELEMENTQUANTITY('${guid(1)}',$,'Q',$,$,(${members}));`;
    const { lines } = await repaired(
      [quantities("#2,#3,#4"), length(2, "1."), length(3, "2."), length(4, "2.")].join("\n"),
    );
    expect(lines).toEqual([quantities("#2,#4"), length(2, "1.").replace("'L'", "'L (2)'"), length(4, "2.")]);
  });
});

describe("other cures", () => {
  it("makes a standard case without layers a plain wall", async () => {
    const { lines, left } = await old(root(1, "IFCWALLSTANDARDCASE", "'W',$,$,$,$,'tag'"));
    expect(lines[0]).toBe(root(1, "IFCWALL", "'W',$,$,$,$,'tag'"));
    expect(left).toEqual([]);
  });

  it("writes out a default axis, and drops a third coordinate only if it is 0", async () => {
    const { text, left } = await old(
      "#1=IFCAXIS2PLACEMENT3D(#97,$,#2);\n#2=IFCDIRECTION((0.,1.,0.));\n#3=IFCAXIS2PLACEMENT2D(#97,$);",
      "#4=IFCAXIS2PLACEMENT2D(#5,$);\n#5=IFCCARTESIANPOINT((0.,0.,1.));",
    );
    const model = await read(text);
    expect(model.get(1).Axis.DirectionRatios).toEqual([0, 0, 1]);
    expect(model.get(3).Location.Coordinates).toEqual([0, 0]);
    expect(left).toEqual(["IfcAxis2Placement2D.WR2"]);
  });

  it("lists a subcontext's parent in the project", async () => {
    const { lines, left } = await repaired(`#1=IFCPROJECT('${guid(1)}',$,'P',$,$,$,$,(#2,#95),$);
#2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#95,$,.MODEL_VIEW.,$);\n${BASE}`);
    expect(lines[0]).toContain(",(#95),");
    expect(left).toEqual([]);
  });

  it("makes a space a part of the storey that contained it", async () => {
    const { text, left } = await old(
      root(1, "IFCPROJECT", "'P',$,$,$,$,(#95),#6"),
      root(2, "IFCBUILDINGSTOREY", "$,$,$,$,$,$,.ELEMENT.,$"),
      root(3, "IFCSPACE", "$,$,$,$,$,$,.ELEMENT.,.INTERNAL.,$"),
      root(4, "IFCRELAGGREGATES", "$,$,#1,(#2)"),
      root(5, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "$,$,(#3,#8),#2"),
      "#6=IFCUNITASSIGNMENT((#7));\n#7=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
      wall(8),
    );
    expect(text).toMatch(/IFCRELAGGREGATES\('.{22}',#90,\$,\$,#2,\(#3\)\)/);
    expect(text).toContain(",(#8),#2);");
    expect(left).toEqual([]);
  });

  it("unsets a wrong RelatedObjectsType, and takes a whole out of its own parts", async () => {
    const { lines, left } = await old(
      root(1, "IFCRELASSIGNSTOGROUP", "$,$,(#4),.ACTOR.,#3"),
      root(2, "IFCRELAGGREGATES", "$,$,#4,(#4,#5)"),
      root(3, "IFCGROUP", "$,$,$"),
      wall(4),
      wall(5),
    );
    expect(lines.slice(0, 2)).toEqual([
      root(1, "IFCRELASSIGNSTOGROUP", "$,$,(#4),$,#3"),
      root(2, "IFCRELAGGREGATES", "$,$,#4,(#5)"),
    ]);
    expect(left).toEqual([]);
  });

  it("binds every cure to codes and rules that exist", async () => {
    const unknown = [];
    for (const name of CURES.flatMap(({ mends }) => mends.split(" ")))
      if (!name.startsWith("*.") && !(await explain(name))) unknown.push(name);
    // The rule of these types is WR1 or WR2, as it happens, and is bound under both.
    expect(unknown.filter((name) => !/Type\.WR[12]$/.test(name))).toEqual([]);
  });
});
