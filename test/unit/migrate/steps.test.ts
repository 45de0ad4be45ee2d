import { describe, expect, test } from "vitest";
import { refusal } from "../../support/models.js";
import { migrated, migratedValid, model, structureErrors } from "./support.js";

const CONTEXT = `
  #1=IFCCARTESIANPOINT((0.,0.,0.));
  #2=IFCAXIS2PLACEMENT3D(#1,$,$);
  #3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#2,$);
  #4=IFCCARTESIANPOINT((9.,0.,0.));
  #5=IFCPOLYLINE((#1,#4));`;

describe("up from IFC4", () => {
  const up = (records, from = "IFC4", options = {}) => migratedValid(CONTEXT + records, from, "IFC4X4", options);

  test("styles take the place of their assignment, each once, and a null style is no loss", async () => {
    const { records } = await up(`
      #10=IFCCURVESTYLE('a',$,IFCPOSITIVELENGTHMEASURE(1.),$,$);
      #11=IFCCURVESTYLE('b',$,IFCPOSITIVELENGTHMEASURE(2.),$,$);
      #12=IFCPRESENTATIONSTYLEASSIGNMENT((#10,IFCNULLSTYLE(.NULL.),#11));
      #13=IFCSTYLEDITEM(#5,(#12,#10),$);
      #14=IFCPRESENTATIONSTYLEASSIGNMENT((IFCNULLSTYLE(.NULL.)));
      #15=IFCSTYLEDITEM(#4,(#14),$);`);
    expect(records[13]).toBe("IFCSTYLEDITEM(#5,(#10,#11),$)");
    expect([12, 14, 15].filter((id) => id in records)).toEqual([]);
  });

  test("a count becomes an integer, and one with a fraction becomes a number", async () => {
    const { records } = await up(`
      #10=IFCQUANTITYCOUNT('a',$,$,3.,$);
      #11=IFCQUANTITYCOUNT('b',$,$,2.5,$);
      #12=IFCPROPERTYLISTVALUE('c',$,(IFCCOUNTMEASURE(0.),IFCCOUNTMEASURE(4.)),$);
      #13=IFCPROPERTYSINGLEVALUE('d','about d',IFCCOUNTMEASURE(0.5),$);`);
    expect(records).toMatchObject({
      10: "IFCQUANTITYCOUNT('a',$,$,3,$)",
      11: "IFCQUANTITYNUMBER('b',$,$,2.5,$)",
      12: "IFCPROPERTYLISTVALUE('c',$,(IFCCOUNTMEASURE(0),IFCCOUNTMEASURE(4)),$)",
      13: "IFCPROPERTYSINGLEVALUE('d','about d',IFCNUMERICMEASURE(0.5),$)",
    });
  });

  test("a standard case becomes its general entity, and a surface feature adheres to it", async () => {
    const { records } = await up(`
      #10=IFCSLABSTANDARDCASE(@1,$,$,$,$,$,$,$,.FLOOR.);
      #11=IFCSURFACEFEATURE(@2,$,$,$,$,$,$,$,.MARK.);
      #12=IFCBUILDINGELEMENTPART(@3,$,$,$,$,$,$,$,$);
      #13=IFCRELAGGREGATES(@4,$,$,$,#10,(#11,#12));`);
    expect(records).toMatchObject({
      10: "IFCSLAB(@1,$,$,$,$,$,$,$,.FLOOR.)",
      13: "IFCRELAGGREGATES(@4,$,$,$,#10,(#12))",
      14: "IFCRELADHERESTOELEMENT(@new,$,$,$,#10,(#11))",
    });
  });

  test("a grid placement becomes relative to its grid's", async () => {
    const { records } = await up(`
      #10=IFCGRIDAXIS('A',#5,.T.);
      #11=IFCGRIDAXIS('1',#5,.T.);
      #12=IFCLOCALPLACEMENT($,#2);
      #13=IFCGRID(@1,$,$,$,$,#12,$,(#10),(#11),$,$);
      #14=IFCVIRTUALGRIDINTERSECTION((#10,#11),(0.,0.));
      #15=IFCGRIDPLACEMENT(#14,$);
      #16=IFCCOLUMN(@2,$,$,$,$,#15,$,$,$);`);
    expect(records[15]).toBe("IFCGRIDPLACEMENT(#12,#14,$)");
  });

  test("the first editions' priorities and indexed normals keep their meaning", async () => {
    const { records } = await migrated(
      `#10=IFCMATERIALLAYER($,1.,$,$,$,$,0.29);
       #11=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.)));
       #12=IFCTRIANGULATEDFACESET(#11,((0.,0.,1.),(0.,1.,0.)),$,((1,2,3),(1,4,2)),((1,1,1),(2,2,2)));`,
      "IFC4",
      "IFC4",
      { schema: "IFC4_FINAL" },
    );
    const [z, y] = ["(0.,0.,1.)", "(0.,1.,0.)"];
    expect(records[10]).toBe("IFCMATERIALLAYER($,1.,$,$,$,$,29)");
    expect(records[12]).toBe(`IFCTRIANGULATEDFACESET(#11,(${[z, z, z, y, y, y]}),$,((1,2,3),(4,5,6)),(1,2,3,1,4,2))`);
  });

  test("a placement along a polyline stays linear, and an alignment's polyline becomes its shape", async () => {
    const { records } = await up(
      `#10=IFCDISTANCEEXPRESSION(4.,1.,$,$,$);
       #11=IFCLINEARPLACEMENT(#5,#10,$,$);
       #12=IFCALIGNMENT(@1,$,$,$,$,#11,$,#5,$);`,
      "IFC4X1",
    );
    expect(records).toMatchObject({
      11: "IFCLINEARPLACEMENT($,#14,$)",
      12: "IFCALIGNMENT(@1,$,$,$,$,#11,#16,$)",
      13: "IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(4.),1.,$,$,#5)",
      15: "IFCSHAPEREPRESENTATION(#3,'Axis','Curve3D',(#5))",
    });
  });

  test("an alignment curve is refused; dropped, it leaves objects at their stated positions", async () => {
    const records = `
      #10=IFCCARTESIANPOINT((0.,0.));
      #11=IFCLINESEGMENT2D(#10,0.,9.);
      #12=IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,#11);
      #13=IFCALIGNMENT2DHORIZONTAL($,(#12));
      #14=IFCALIGNMENTCURVE(#13,$,$);
      #15=IFCDISTANCEEXPRESSION(4.,$,$,$,$);
      #16=IFCLINEARPLACEMENT(#14,#15,$,#2);
      #17=IFCALIGNMENT(@1,$,$,$,$,#16,$,#14,$);`;
    expect((await refusal(up(records, "IFC4X1"))).message).toMatch(/^IfcLineSegment2D has no counterpart in IFC4X4/);
    expect((await up(records, "IFC4X1", { lossy: true })).records).toMatchObject({
      16: "IFCLOCALPLACEMENT($,#2)",
      17: "IFCALIGNMENT(@1,$,$,$,$,#16,$,$)",
    });
  });
});

describe("down from IFC4X4", () => {
  const down = (records, options) => migratedValid(CONTEXT + records, "IFC4X4", "IFC4X3", options);

  test("datasets become documents, with their filter and schema in the description", async () => {
    const { records } = await down(`
      #10=IFCBOREHOLE(@1,$,$,$,$,$,$,$,$);
      #11=IFCDATASETINFORMATION('D','Logs','All logs','logs.csv',$,$,$,$,$,$,$,$,$,$,$,$,$,'ags.xsd');
      #12=IFCDATASETREFERENCE($,$,$,$,#11,'hole=1');
      #13=IFCRELASSOCIATESDATASET(@2,$,$,$,(#10),#12);`);
    expect(records[11]).toMatch(
      /^IFCDOCUMENTINFORMATION\('D','Logs','All logs\\X.*0A.*SchemaReference: ags.xsd','logs.csv'/,
    );
    expect(records[12]).toMatch(
      /^IFCDOCUMENTREFERENCE\('logs.csv',\$,\$,'\[IFC dataset\]\\X.*0A.*Filter: hole=1',#11\)/,
    );
    expect(records[13]).toBe("IFCRELASSOCIATESDOCUMENT(@2,$,$,$,(#10),#12)");
  });

  test("a tunnel entity becomes its nearest kind, and ObjectType says what it was", async () => {
    const { records } = await down(`
      #10=IFCTUNNEL(@1,$,$,$,$,$,$,$,$,.ROAD.);
      #11=IFCTUNNELPART(@2,$,$,$,'North',$,$,$,$,.LONGITUDINAL.,.PORTAL.);
      #12=IFCARCHELEMENTTYPE(@3,$,'T',$,$,$,$,$,$,.NOTDEFINED.);
      #13=IFCFAN(@4,$,$,$,$,$,$,$,.JET.);`);
    expect(records).toMatchObject({
      10: "IFCFACILITY(@1,$,$,$,'IfcTunnel.ROAD',$,$,$,$)",
      11: "IFCFACILITYPARTCOMMON(@2,$,$,$,'IfcTunnelPart.PORTAL: North',$,$,$,$,.LONGITUDINAL.,.USERDEFINED.)",
      12: "IFCBUILTELEMENTTYPE(@3,$,'T',$,$,$,$,$,'IfcArchElementType')",
      13: "IFCFAN(@4,$,$,$,'JET',$,$,$,.USERDEFINED.)",
    });
  });

  test("voxels are refused by name; dropped, they take only what needs them", async () => {
    const voxels = `
      #10=IFCVOXELGRID(1.,1.,1.,1,1,1,(.T.));
      #11=IFCSHAPEREPRESENTATION(#3,'Body','Tessellation',(#10));
      #12=IFCPRODUCTDEFINITIONSHAPE($,$,(#11));
      #13=IFCGEOSCIENCEMODEL(@1,$,$,$,$,$,#12,$,$);
      #14=IFCSHAPEREPRESENTATION(#3,'Body','Tessellation',(#10,#5));
      #15=IFCREPRESENTATIONMAP(#2,#14);`;
    const cause = { code: "lossy-refused", entity: "IfcVoxelGrid", line: 13 };
    expect(await refusal(down(voxels))).toMatchObject(cause);
    expect(await refusal(down(voxels, { lossy: true, strict: true }))).toMatchObject(cause);
    expect(await refusal(down(voxels, { ignore: ["no-counterpart", "depends-on-dropped"] }))).toMatchObject(cause);
    const { records, migration } = await down(voxels, { lossy: true });
    expect([10, 11, 12].filter((id) => id in records)).toEqual([]);
    expect(records[13]).toBe("IFCGEOMODEL(@1,$,$,$,'IfcGeoScienceModel',$,$,$)");
    expect(records[14]).toBe("IFCSHAPEREPRESENTATION(#3,'Body','Tessellation',(#5))");
    expect(migration.changes.filter(({ kind }) => kind === "dropped").map(({ from }) => from)).toEqual([
      "IfcVoxelGrid",
      "IfcShapeRepresentation",
      "IfcShapeRepresentation.Items",
      "IfcProductDefinitionShape",
      "IfcGeoScienceModel.Representation",
    ]);
  });
});

test("a faulty model keeps its faults and its data, and gains no fault", async () => {
  const faulty = `
    #10=IFCCURVESTYLE('a',$,IFCPOSITIVELENGTHMEASURE(1.),$,$);
    #11=IFCPRESENTATIONSTYLEASSIGNMENT((#10));
    #12=IFCSTYLEDITEM($,(#11));
    #13=IFCQUANTITYCOUNT('a',$,$,'three',$);
    #14=IFCSLABSTANDARDCASE(@1,$,$,$,$,#99,$,$,.ODD.);
    #15=IFCNOSUCHTHING(#11);
    #16=IFCDOORSTYLE(@2,$,'short');`;
  const { records, bytes, codes } = await migrated(faulty, "IFC4", "IFC4X3");
  expect(await structureErrors(bytes)).toEqual(await structureErrors(model(faulty, "IFC4")));
  expect(records).toMatchObject({
    12: "IFCSTYLEDITEM($,(#10))",
    13: "IFCQUANTITYCOUNT('a',$,$,'three',$)",
    14: "IFCSLAB(@1,$,$,$,$,#99,$,$,.ODD.)",
    16: "IFCDOORTYPE(@2,$,'short')",
  });
  expect(codes).toContain("not-migrated");
});
