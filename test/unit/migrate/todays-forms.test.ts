// A valid model stays valid, keeps its meaning, and comes out in the forms that its new schema wants.
import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { HISTORY, migrated, model } from "./support.js";

/** A building #13 with the storey #14, and a place for shapes: the context #8, the axes #7 and the placement #9. */
const project = (...contained) => `${HISTORY}
  #6=IFCCARTESIANPOINT((0.,0.,0.));
  #7=IFCAXIS2PLACEMENT3D(#6,$,$);
  #8=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#7,$);
  #10=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
  #11=IFCUNITASSIGNMENT((#10));
  #12=IFCPROJECT(@12,#1,'P',$,$,$,$,(#8),#11);
  #13=IFCBUILDING(@13,#1,$,$,$,$,$,$,.ELEMENT.,$,$,$);
  #14=IFCBUILDINGSTOREY(@14,#1,$,$,$,$,$,$,.ELEMENT.,$);
  #15=IFCRELAGGREGATES(@15,#1,$,$,#12,(#13));
  #16=IFCRELAGGREGATES(@16,#1,$,$,#13,(#14));
  ${contained.length > 0 ? `#17=IFCRELCONTAINEDINSPATIALSTRUCTURE(@17,#1,$,$,(${contained}),#14);` : ""}`;

/** The member #20, whose shape is the item #21. */
const member = (type) => `${project("#20")}
  #9=IFCLOCALPLACEMENT($,#7);
  #18=IFCSHAPEREPRESENTATION(#8,'Body','${type}',(#21));
  #19=IFCPRODUCTDEFINITIONSHAPE($,$,(#18));
  #20=IFCMEMBER(@20,#1,$,$,$,#9,#19,$);`;

const extruded = (profile) => `${member("SweptSolid")}
  #21=IFCEXTRUDEDAREASOLID(#25,#7,#22,2.);
  #22=IFCDIRECTION((0.,0.,1.));
  #23=IFCCARTESIANPOINT((1.,0.));
  #24=IFCAXIS2PLACEMENT2D(#23,$);
  #25=${profile};`;

async function errorsOf(source) {
  const { kinds } = await validate(source, { skip: ["xsd"], profile: "buildingsmart" });
  return kinds.filter(({ severity }) => severity === "error");
}

/** Migrates a valid model, and holds the result to all rules of its schema and to the official ones that the source met. */
async function up(records, to, from = "IFC2X3", mayFail = []) {
  const before = await errorsOf(model(records, from));
  expect(before.filter(({ check }) => check !== "profile").map(({ first }) => first.message)).toEqual([]);
  const result = await migrated(records, from, to, { validate: true });
  const met = (kind) => kind.rule === "IFC102" || !before.some(({ rule }) => rule === kind.rule);
  const gained = (await errorsOf(result.bytes)).filter((kind) => met(kind) && !mayFail.includes(kind.rule));
  expect(gained.map(({ first }) => first.message)).toEqual([]);
  expect(result.migration.valid).toBe(true);
  expect((await migrated(records, from, to)).text).toBe(result.text);
  const opened = await read(result.bytes);
  return {
    ...result,
    all: Object.values(result.records).join("\n"),
    setsOf: (id) => opened.propertiesOf(opened.get(id)),
  };
}

describe.each(["IFC4", "IFC4X3"])("from IFC2X3 to %s", (to) => {
  test("a change action gets its date, and north its plane", async () => {
    const source = `${project()}\n#20=IFCDIRECTION((-1.,2.,0.));`
      .replace(".NOCHANGE.,$,$,$,0", ".ADDED.,$,$,$,77")
      .replace("3,$,#7,$", "3,$,#7,#20");
    const { records, migration } = await up(source, to);
    expect([records[1], records[20]]).toEqual(["IFCOWNERHISTORY(#4,#5,$,.ADDED.,77,$,$,77)", "IFCDIRECTION((-1.,2.))"]);
    expect(migration.changes.filter(({ kind }) => kind === "cured")).toHaveLength(2);
  });

  test("sets and quantities of one name become one, or get a second name", async () => {
    const { setsOf, all } = await up(
      `${project("#20")}
      #20=IFCBEAM(@20,#1,$,$,$,$,$,$);
      #21=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);
      #22=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('b'),$);
      #23=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('c'),$);
      ${[1, 2, 3].map((n) => `#3${n}=IFCPROPERTYSET(@3${n},#1,'S',$,(#2${n}));\n#4${n}=IFCRELDEFINESBYPROPERTIES(@4${n},#1,$,$,(#20),#3${n});`).join("\n")}
      #50=IFCQUANTITYLENGTH('L',$,$,1.);
      #51=IFCQUANTITYLENGTH('L',$,$,2.);
      #52=IFCELEMENTQUANTITY(@52,#1,'Q',$,$,(#50,#51));
      #53=IFCRELDEFINESBYPROPERTIES(@53,#1,$,$,(#20),#52);`,
      to,
    );
    expect(setsOf(20)).toEqual({ S: { A: "a", B: "b" }, "S (2)": { A: "c" } });
    expect(all).toContain("'L (2)'");
  });

  test("an overridden value holds for its object alone", async () => {
    const { setsOf } = await up(
      `${project("#20", "#21")}
      #20=IFCBEAM(@20,#1,$,$,$,$,$,$);
      #21=IFCBEAM(@21,#1,$,$,$,$,$,$);
      #22=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('R30'),$);
      #23=IFCPROPERTYSINGLEVALUE('Coat',$,IFCLABEL('zinc'),$);
      #24=IFCPROPERTYSET(@24,#1,'S',$,(#22,#23));
      #25=IFCBEAMTYPE(@25,#1,'T',$,$,(#24),$,$,$,.BEAM.);
      #28=IFCRELDEFINESBYTYPE(@28,#1,$,$,(#21),#25);
      #26=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('R90'),$);
      #27=IFCRELOVERRIDESPROPERTIES(@27,#1,$,$,(#20),#24,(#26));`,
      to,
    );
    expect([setsOf(20), setsOf(21)]).toEqual([
      { S: { Fire: "R90", Coat: "zinc" } },
      { S: { Fire: "R30", Coat: "zinc" } },
    ]);
  });

  test("a brep is no surface model, a styled layer holds it itself, and its style is direct", async () => {
    const { records } = await up(
      `${member("SurfaceModel")}
      #21=IFCFACETEDBREP(#22);
      #22=IFCCLOSEDSHELL((#23));
      #23=IFCFACE((#24));
      #24=IFCFACEOUTERBOUND(#25,.T.);
      #25=IFCPOLYLOOP((#6,#26,#27));
      #26=IFCCARTESIANPOINT((2.,0.,0.));
      #27=IFCCARTESIANPOINT((0.,2.,0.));
      #30=IFCPRESENTATIONLAYERWITHSTYLE('L',$,(#18),$,.T.,.F.,.F.,());
      #31=IFCCOLOURRGB($,0.,0.,1.);
      #32=IFCSURFACESTYLESHADING(#31);
      #33=IFCSURFACESTYLE($,.BOTH.,(#32));
      #34=IFCPRESENTATIONSTYLEASSIGNMENT((#33));
      #35=IFCSTYLEDITEM(#21,(#34),$);`,
      to,
    );
    expect(records[18]).toContain("'Brep'");
    expect(records[30]).toContain("'L',$,(#21)");
    expect(records[35]).toBe("IFCSTYLEDITEM(#21,(#33),$)");
  });

  test.each([
    ["IFCLSHAPEPROFILEDEF(.AREA.,$,#24,0.2,$,0.02,$,0.01,$,$,$)", "0.2,0.2,0.02,0.,0.01,0.)"],
    [
      "IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,#24,0.3,0.5,0.02,0.03,0.01,0.2,$,$,$)",
      "0.03,0.01,0.2,0.03,0.01,0.,0.,0.,0.)",
    ],
    ["IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,#24,0.2,0.2,0.01,$,$)", "0.01,0.,0.)"],
  ])("the defaults of %s are written out", async (profile, ending) => {
    expect((await up(extruded(profile), to)).records[25].slice(-ending.length)).toBe(ending);
  });

  test("an element and its type agree on their kind", async () => {
    const { records } = await up(
      `${project("#20", "#30", "#40", "#50")}
      #20=IFCFLOWCONTROLLER(@20,#1,$,$,$,$,$,$);
      #21=IFCVALVETYPE(@21,#1,'V',$,$,$,$,$,$,.CHECK.);
      #22=IFCRELDEFINESBYTYPE(@22,#1,$,$,(#20),#21);
      #30=IFCFOOTING(@30,#1,$,$,$,$,$,$,.PAD_FOOTING.);
      #31=IFCTYPEPRODUCT(@31,#1,'F',$,$,$,$,$);
      #32=IFCRELDEFINESBYTYPE(@32,#1,$,$,(#30),#31);
      #40=IFCELECTRICDISTRIBUTIONPOINT(@40,#1,$,$,$,$,$,$,.SWITCHBOARD.,$);
      #41=IFCDISTRIBUTIONELEMENTTYPE(@41,#1,'B',$,$,$,$,$,$);
      #42=IFCRELDEFINESBYTYPE(@42,#1,$,$,(#40),#41);
      #50=IFCBEAM(@50,#1,$,$,$,$,$,$);
      #51=IFCMEMBERTYPE(@51,#1,'M',$,$,$,$,$,$,.PURLIN.);
      #52=IFCRELDEFINESBYTYPE(@52,#1,$,$,(#50),#51);`,
      to,
    );
    const board = to === "IFC4" ? "IFCELECTRICDISTRIBUTIONBOARD" : "IFCDISTRIBUTIONBOARD";
    const entities = [20, 31, 40, 41].map((id) => records[id].split("(")[0]);
    expect(entities).toEqual(["IFCVALVE", "IFCFOOTINGTYPE", board, `${board}TYPE`]);
    expect(records[51]).toBe("IFCBEAMTYPE(@51,#1,'M',$,$,$,$,$,'IfcMemberType.PURLIN',.NOTDEFINED.)");
  });

  test.each([
    ["FLOOR", "$", "$", ".FLOOR."],
    ["ROOF", ".ROOF.", ".FLOOR.", ".NOTDEFINED."],
  ])("a %s slab and an unset one, both of a floor type, stay what they are", async (kind, ...expected) => {
    const { records } = await up(
      `${project("#20", "#21")}
      #20=IFCSLAB(@20,#1,$,$,$,$,$,$,.${kind}.);
      #21=IFCSLAB(@21,#1,$,$,$,$,$,$,$);
      #22=IFCSLABTYPE(@22,#1,'T',$,$,$,$,$,$,.FLOOR.);
      #23=IFCRELDEFINESBYTYPE(@23,#1,$,$,(#20,#21),#22);`,
      to,
    );
    expect([20, 21, 22].map((id) => records[id].split(",").at(-1).slice(0, -1))).toEqual(expected);
  });

  test("a standard wall is a wall", async () => {
    const { records } = await up(
      `${project("#20")}
      #20=IFCWALLSTANDARDCASE(@20,#1,$,$,$,$,$,$);
      #21=IFCMATERIALLAYER($,0.3,$);
      #22=IFCMATERIALLAYERSET((#21),$);
      #23=IFCMATERIALLAYERSETUSAGE(#22,.AXIS2.,.POSITIVE.,0.);
      #24=IFCRELASSOCIATESMATERIAL(@24,#1,$,$,(#20),#23);
      #25=IFCWALLTYPE(@25,#1,'T',$,$,$,$,$,$,.STANDARD.);`,
      to,
    );
    expect(records[20]).toMatch(/^IFCWALL\(/);
    expect(records[25]).toContain("'STANDARD',.USERDEFINED.)");
  });

  test("a flight's figures join its standard set, and neither change a shared one nor overwrite a value", async () => {
    const { setsOf } = await up(
      `${project("#20", "#21")}
      #20=IFCSTAIRFLIGHT(@20,#1,$,$,$,$,$,$,9,$,0.18,0.3);
      #21=IFCSTAIRFLIGHT(@21,#1,$,$,$,$,$,$,$,$,$,$);
      #22=IFCPROPERTYSINGLEVALUE('RiserHeight',$,IFCPOSITIVELENGTHMEASURE(0.17),$);
      #23=IFCPROPERTYSINGLEVALUE('TreadLength',$,IFCPOSITIVELENGTHMEASURE(0.3),$);
      #24=IFCPROPERTYSET(@24,#1,'Pset_StairFlightCommon',$,(#22,#23));
      #25=IFCRELDEFINESBYPROPERTIES(@25,#1,$,$,(#20,#21),#24);`,
      to,
    );
    const shared = { RiserHeight: 0.17, TreadLength: 0.3 };
    expect(setsOf(20)).toEqual({
      Pset_StairFlightCommon: { ...shared, NumberOfRiser: 9 },
      IFC2X3_IfcStairFlight: { RiserHeight: 0.18 },
    });
    expect(setsOf(21)).toEqual({ Pset_StairFlightCommon: shared });
  });

  test("a space says by a property that it is outside, holds its covering, and has its boundary's element near", async () => {
    const { setsOf, records, all } = await up(
      `${project("#23")}
      #20=IFCSPACE(@20,#1,$,$,$,$,$,$,.ELEMENT.,.EXTERNAL.,$);
      #21=IFCRELAGGREGATES(@21,#1,$,$,#14,(#20));
      #22=IFCRELSPACEBOUNDARY(@22,#1,$,$,#20,$,$,.VIRTUAL.,.EXTERNAL.);
      #23=IFCCOVERING(@23,#1,$,$,$,$,$,$,.FLOORING.);
      #24=IFCRELCOVERSSPACES(@24,#1,$,$,#20,(#23));`,
      to,
    );
    expect(setsOf(20)).toEqual({ Pset_SpaceCommon: { IsExternal: true } });
    expect(records[25]).toMatch(/^IFCVIRTUALELEMENT/);
    expect(all).toContain("IFCRELCONTAINEDINSPATIALSTRUCTURE(@new,$,$,$,(#25),#14)");
    expect(records[24]).toBe("IFCRELCONTAINEDINSPATIALSTRUCTURE(@24,#1,$,$,(#23),#20)");
  });

  test("a list of materials is a set of constituents, and a classified material has an external reference", async () => {
    const { records } = await up(
      `${project("#20")}
      #20=IFCBEAM(@20,#1,$,$,$,$,$,$);
      #21=IFCMATERIAL('Oak');
      #22=IFCMATERIALLIST((#21));
      #23=IFCRELASSOCIATESMATERIAL(@23,#1,$,$,(#20),#22);
      #24=IFCCLASSIFICATIONREFERENCE($,'T1',$,$);
      #25=IFCMATERIALCLASSIFICATIONRELATIONSHIP((#24),#21);`,
      to,
    );
    expect([records[22], records[26], records[25]]).toEqual([
      "IFCMATERIALCONSTITUENTSET($,$,(#26))",
      "IFCMATERIALCONSTITUENT($,$,#21,$,$)",
      "IFCEXTERNALREFERENCERELATIONSHIP($,$,#24,(#21))",
    ]);
  });

  test("a fill area in the default coordinates loses nothing", async () => {
    const { records } = await up(
      `${member("Annotation2D")}
      #21=IFCANNOTATIONFILLAREA(#22,$);
      #22=IFCCIRCLE(#24,1.);
      #23=IFCCARTESIANPOINT((0.,0.));
      #24=IFCAXIS2PLACEMENT2D(#23,$);
      #25=IFCCOLOURRGB($,0.,1.,0.);
      #26=IFCFILLAREASTYLE($,(#25));
      #27=IFCPRESENTATIONSTYLEASSIGNMENT((#26));
      #28=IFCANNOTATIONFILLAREAOCCURRENCE(#21,(#27),$,$,.GLOBAL_COORDS.);`,
      to,
    );
    expect(records[28]).toBe("IFCSTYLEDITEM(#21,(#26),$)");
  });
});

describe("to IFC4X3", () => {
  test("an opening leaves its storey", async () => {
    const { records } = await up(
      `${project("#20", "#21")}
      #20=IFCWALL(@20,#1,$,$,$,$,$,$);
      #21=IFCOPENINGELEMENT(@21,#1,$,$,$,$,$,$);
      #22=IFCRELVOIDSELEMENT(@22,#1,$,$,#20,#21);`,
      "IFC4X3",
    );
    expect(records[17]).toContain("(#20),#14");
  });

  test("a space's own IsExternal prevails over its type's", async () => {
    const { setsOf } = await up(
      `${project()}
      #20=IFCSPACETYPE(@20,$,'t',$,$,$,$,$,$,.INTERNAL.,$);
      #21=IFCSPACE(@21,$,$,$,$,$,$,$,$,.EXTERNAL.,$);
      #22=IFCRELDEFINESBYTYPE(@22,$,$,$,(#21),#20);
      #23=IFCRELAGGREGATES(@23,$,$,$,#14,(#21));`,
      "IFC4X3",
      "IFC4",
    );
    expect(setsOf(21)).toEqual({ Pset_SpaceCommon: { IsExternal: true } });
  });

  test("a model of faces stays where a connection needs one", async () => {
    const { records } = await up(
      `${project()}
      #20=IFCCARTESIANPOINT((1.,0.,0.));
      #21=IFCCARTESIANPOINT((1.,1.,0.));
      #22=IFCPOLYLOOP((#6,#20,#21));
      #23=IFCFACEOUTERBOUND(#22,.T.);
      #24=IFCFACE((#23));
      #25=IFCCONNECTEDFACESET((#24));
      #26=IFCFACEBASEDSURFACEMODEL((#25));
      #27=IFCCONNECTIONSURFACEGEOMETRY(#26,$);`,
      "IFC4X3",
      "IFC2X3",
      ["IFC102"],
    );
    expect(records[26]).toBe("IFCFACEBASEDSURFACEMODEL((#25))");
  });

  test("elevations and addresses are properties", async () => {
    const source = `${project()}
      #20=IFCPOSTALADDRESS(.SITE.,$,$,$,('Quay 1'),$,'Bergen',$,$,$);
      #21=IFCTELECOMADDRESS(.OFFICE.,$,$,('555'),$,$,$,$);`
      .replace(".ELEMENT.,$,$,$)", ".ELEMENT.,12.,$,#20)")
      .replace(".ELEMENT.,$)", ".ELEMENT.,3.)")
      .replace("'Works',$,$,$", "'Works',$,$,(#21)");
    const { setsOf, records } = await up(source, "IFC4X3");
    expect(setsOf(14)).toEqual({ IFC2X3_IfcBuildingStorey: { Elevation: 3 } });
    expect(setsOf(13)).toMatchObject({
      Pset_BuildingCommon: { ElevationOfRefHeight: 12 },
      Pset_Address: { AddressLines: ["Quay 1"], Town: "Bergen" },
    });
    const actor = Object.keys(records).find((id) => records[id] === "IFCACTOR(@new,$,$,$,$,#3)");
    expect(setsOf(Number(actor)).Pset_Address.TelephoneNumbers).toEqual(["555"]);
  });

  test("a door's lining and its two panels are ordinary sets, and its style's rest is named after the source", async () => {
    const { setsOf, records } = await up(
      `${project()}
      #20=IFCDOORSTYLE(@20,$,'D',$,$,(#21,#22,#23),$,$,.DOUBLE_DOOR_SLIDING.,.STEEL.,.F.,.F.);
      #21=IFCDOORLININGPROPERTIES(@21,$,'Frame',$,$,$,$,$,$,$,$,$,$,$,$,$,$);
      #22=IFCDOORPANELPROPERTIES(@22,$,$,$,0.04,.SLIDING.,0.6,.LEFT.,$);
      #23=IFCDOORPANELPROPERTIES(@23,$,$,$,0.04,.USERDEFINED.,0.4,.NOTDEFINED.,$);`,
      "IFC4X3",
      "IFC4",
    );
    expect(setsOf(20)).toMatchObject({
      IFC4_IfcDoorStyle: { ConstructionType: "STEEL" },
      Pset_DoorPanelProperties: { PanelWidth: 0.6 },
      "DoorPanelProperties (2)": { PanelWidth: 0.4 },
    });
    expect(records[21]).toContain("IFCPROPERTYSET(@21,$,'Pset_DoorLiningProperties','Frame',");
  });

  test("entities, items and relationships get their replacements", async () => {
    const { records } = await up(
      `${project("#20", "#21")}
      #20=IFCBUILDINGELEMENTPROXY(@20,$,'Room to work',$,$,$,$,$,.PROVISIONFORSPACE.);
      #21=IFCCABLECARRIERFITTING(@21,$,$,$,$,$,$,$,.TEE.);
      #22=IFCBUILDINGSYSTEM(@22,$,$,$,$,.SHADING.,$);
      #23=IFCRELSERVICESBUILDINGS(@23,$,$,$,#22,(#13));
      #24=IFCDISTRIBUTIONPORT(@24,$,$,$,$,$,$,$,$,$);
      #25=IFCRELCONNECTSPORTTOELEMENT(@25,$,$,$,#24,#21);`,
      "IFC4X3",
      "IFC4",
    );
    expect([20, 21, 22, 23, 25].map((id) => records[id])).toEqual([
      "IFCVIRTUALELEMENT(@20,$,'Room to work',$,$,$,$,$,.CLEARANCE.)",
      "IFCCABLECARRIERFITTING(@21,$,$,$,'TEE',$,$,$,.JUNCTION.)",
      "IFCBUILTSYSTEM(@22,$,$,$,$,.SHADING.,$)",
      "IFCRELREFERENCEDINSPATIALSTRUCTURE(@23,$,$,$,(#22),#13)",
      "IFCRELNESTS(@25,$,$,$,#21,(#24))",
    ]);
  });

  test("a trapezium is its outline, unless the standard leaves open where it is", async () => {
    const { records, all } = await up(extruded("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,#24,4.,2.,2.,0.5)"), "IFC4X3");
    expect(records[25]).toMatch(/^IFCARBITRARYCLOSEDPROFILEDEF/);
    expect(all.match(/(?<=POINT\(\()[^,]+,[^,]+(?=\)\))/g)).toEqual(["-1.,-1.", "3.,-1.", "1.5,1.", "-0.5,1."]);
    const overhanging = extruded("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,#24,4.,2.,2.,3.)");
    expect((await up(overhanging, "IFC4X3", "IFC2X3", ["IFC102"])).records[25]).toMatch(/^IFCTRAPEZIUM/);
  });

  test.each([
    ["'MODULATE'", "'DIFFUSE'"],
    ["'NORMAL'", "'NORMAL'"],
    ["$", "$"],
  ])("a texture's Mode %s becomes %s", async (mode, expected) => {
    const { records } = await migrated(`#1=IFCIMAGETEXTURE(.T.,.T.,${mode},$,$,'a.png');`, "IFC4", "IFC4X3");
    expect(records[1]).toBe(`IFCIMAGETEXTURE(.T.,.T.,${expected},$,$,'a.png')`);
  });
});

test("an alignment with cant is valid IFC4X4, with a word on the draft's rule", async () => {
  const { diagnostics, migration } = await migrated(
    `${project()}
    #9=IFCLOCALPLACEMENT($,#7);
    #20=IFCCARTESIANPOINT((0.,0.));
    #21=IFCAXIS2PLACEMENT2D(#20,$);
    #22=IFCCIRCLE(#21,500.);
    ${[23, 24, 25].map((id) => `#${id}=IFCCURVESEGMENT(.DISCONTINUOUS.,#21,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(9.),#22);`).join("\n")}
    #26=IFCCOMPOSITECURVE((#23),.F.);
    #27=IFCGRADIENTCURVE((#24),.F.,#26,$);
    #28=IFCSEGMENTEDREFERENCECURVE((#25),.F.,#27,$);
    #29=IFCSHAPEREPRESENTATION(#8,'FootPrint','Curve2D',(#26));
    #30=IFCSHAPEREPRESENTATION(#8,'Axis','Curve3D',(#28));
    #31=IFCPRODUCTDEFINITIONSHAPE($,$,(#29,#30));
    #32=IFCALIGNMENT(@32,$,$,$,$,#9,#31,$);`,
    "IFC4X3_ADD2",
    "IFC4X4",
    { validate: true },
  );
  expect(diagnostics.map(({ code, id }) => `${code} ${id}`)).toEqual(["rule-erratum #32"]);
  expect(migration.valid).toBe(true);
});
