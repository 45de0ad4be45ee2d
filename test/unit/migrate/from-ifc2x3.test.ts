import { expect, test } from "vitest";
import { refusal } from "../../support/models.js";
import { HISTORY, migrated, migratedValid } from "./support.js";

const up = (records, options) => migratedValid(HISTORY + records, "IFC2X3", "IFC4", options);

test("a door style becomes a type, and what a type lacks becomes its properties", async () => {
  const { records } = await up("#10=IFCDOORSTYLE(@1,#1,'D',$,$,$,$,'tag',.REVOLVING.,.WOOD.,.T.,.F.);");
  expect(records).toMatchObject({
    10: "IFCDOORTYPE(@1,#1,'D',$,$,(#13),$,'tag',$,.NOTDEFINED.,.REVOLVING.,.T.,$)",
    11: "IFCPROPERTYSINGLEVALUE('ConstructionType',$,IFCLABEL('WOOD'),$)",
    12: "IFCPROPERTYSINGLEVALUE('Sizeable',$,IFCBOOLEAN(.F.),$)",
    13: "IFCPROPERTYSET(@new,$,'IFC2X3_IfcDoorStyle',$,(#11,#12))",
  });
});

test("dates and times become texts, and durations go by the project's unit", async () => {
  const { records } = await up(`
    #10=IFCCALENDARDATE(29,2,2024);
    #11=IFCCOORDINATEDUNIVERSALTIMEOFFSET(3,30,.BEHIND.);
    #12=IFCLOCALTIME(9,5,7.25,#11,1);
    #13=IFCDATEANDTIME(#10,#12);
    #14=IFCWORKSCHEDULE(@1,#1,$,$,$,'S',#13,$,$,1.5,0.,#10,$,.USERDEFINED.,'Draft');
    #15=IFCPROPERTYREFERENCEVALUE('Built',$,$,#10);
    #20=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
    #21=IFCMEASUREWITHUNIT(IFCTIMEMEASURE(3600.),#20);
    #22=IFCDIMENSIONALEXPONENTS(0,0,1,0,0,0,0);
    #23=IFCCONVERSIONBASEDUNIT(#22,.TIMEUNIT.,'hour',#21);
    #24=IFCUNITASSIGNMENT((#23));
    #26=IFCPROJECT(@2,#1,'P',$,$,$,$,(#29),#24);
    #27=IFCCARTESIANPOINT((0.,0.,0.));
    #28=IFCAXIS2PLACEMENT3D(#27,$,$);
    #29=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#28,$);`);
  expect(records[14]).toBe(
    "IFCWORKSCHEDULE(@1,#1,$,$,'Draft','S','2024-02-29T09:05:07.25-02:30',$,$,'PT1H30M','PT0S','2024-02-29T00:00:00',$,.USERDEFINED.)",
  );
  expect(records[15]).toBe("IFCPROPERTYSINGLEVALUE('Built',$,IFCDATE('2024-02-29'),$)");
  expect([10, 11, 12, 13].filter((id) => id in records)).toEqual([]);
});

test("a removed enumeration item becomes USERDEFINED, with its name beside it or else in a property", async () => {
  const { records } = await up(`
    #10=IFCELECTRICAPPLIANCETYPE(@1,#1,'A',$,$,$,$,$,$,.TV.);
    #11=IFCELECTRICAPPLIANCETYPE(@2,#1,'B',$,$,$,$,$,'Office',.PRINTER.);
    #12=IFCACTORROLE(.COMISSIONINGENGINEER.,$,$);
    #13=IFCMONETARYUNIT(.EUR.);`);
  expect(records).toMatchObject({
    10: "IFCELECTRICAPPLIANCETYPE(@1,#1,'A',$,$,$,$,$,'TV',.USERDEFINED.)",
    11: "IFCELECTRICAPPLIANCETYPE(@2,#1,'B',$,$,(#15),$,$,'Office',.USERDEFINED.)",
    12: "IFCACTORROLE(.COMMISSIONINGENGINEER.,$,$)",
    13: "IFCMONETARYUNIT('EUR')",
    14: "IFCPROPERTYSINGLEVALUE('PredefinedType',$,IFCLABEL('PRINTER'),$)",
  });
});

test("a label of over 255 characters becomes a text where it can, and is refused where it cannot", async () => {
  const long = "x".repeat(256);
  const { records } = await up(`#10=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('${long}'),$);`);
  expect(records[10]).toBe(`IFCPROPERTYSINGLEVALUE('P',$,IFCTEXT('${long}'),$)`);
  const material = `#10=IFCMATERIAL('${long}');`;
  expect(await refusal(migrated(material, "IFC2X3", "IFC4"))).toMatchObject({ id: "#10", attribute: "Name" });
  expect((await up(material, { lossy: true })).records[10]).toBe(`IFCMATERIAL('${long.slice(1)}',$,$)`);
});

test("material properties, documents and classifications keep their content", async () => {
  const { records } = await up(`
    #10=IFCMATERIAL('Steel');
    #11=IFCGENERALMATERIALPROPERTIES(#10,$,$,7850.);
    #12=IFCDOCUMENTREFERENCE('a.pdf','A-1',$);
    #13=IFCDOCUMENTELECTRONICFORMAT('pdf','application','pdf');
    #14=IFCDOCUMENTINFORMATION('D1','Plan',$,(#12),$,$,$,$,$,$,$,$,#13,$,$,$,$);
    #15=IFCCLASSIFICATIONNOTATIONFACET('21');
    #16=IFCCLASSIFICATIONITEM(#15,$,'Walls');
    #17=IFCCLASSIFICATIONNOTATIONFACET('21.1');
    #18=IFCCLASSIFICATIONITEM(#17,$,'Outer walls');
    #19=IFCCLASSIFICATIONITEMRELATIONSHIP(#16,(#18));`);
  expect(records).toMatchObject({
    11: "IFCMATERIALPROPERTIES('IfcGeneralMaterialProperties',$,(#20),#10)",
    20: "IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(7850.),$)",
    12: "IFCDOCUMENTREFERENCE('a.pdf','A-1',$,$,#14)",
    14: "IFCDOCUMENTINFORMATION('D1','Plan',$,$,$,$,$,$,$,$,$,$,'application/pdf',$,$,$,$)",
    18: "IFCCLASSIFICATIONREFERENCE($,'21.1','Outer walls',#16,$,$)",
  });
});

test("a rigid support stays rigid, and a Bézier curve keeps its shape", async () => {
  const { records } = await up(`
    #10=IFCBOUNDARYNODECONDITION($,-1.,0.,$,-1.,5.,$);
    #11=IFCCARTESIANPOINT((0.,0.));
    #12=IFCCARTESIANPOINT((1.,1.));
    #13=IFCBEZIERCURVE(2,(#11,#12,#11,#12,#11),.UNSPECIFIED.,.F.,.F.);`);
  expect(records).toMatchObject({
    10: "IFCBOUNDARYNODECONDITION($,IFCBOOLEAN(.T.),IFCLINEARSTIFFNESSMEASURE(0.),$,IFCBOOLEAN(.T.),IFCROTATIONALSTIFFNESSMEASURE(5.),$)",
    13: "IFCBSPLINECURVEWITHKNOTS(2,(#11,#12,#11,#12,#11),.UNSPECIFIED.,.F.,.F.,(3,2,3),(0.,1.,2.),.PIECEWISE_BEZIER_KNOTS.)",
  });
});

test("a boundary without an element gets a virtual one, and a proxy nests its port", async () => {
  const { records } = await up(`
    #10=IFCSPACE(@1,#1,$,$,$,$,$,$,.ELEMENT.,.INTERNAL.,$);
    #11=IFCRELSPACEBOUNDARY(@2,#1,$,$,#10,$,$,.VIRTUAL.,.INTERNAL.);
    #12=IFCBUILDINGELEMENTPROXY(@3,#1,'P',$,$,$,$,$,$);
    #13=IFCDISTRIBUTIONPORT(@4,#1,$,$,$,$,$,$);
    #14=IFCRELCONNECTSPORTTOELEMENT(@5,#1,$,$,#13,#12);`);
  expect(records).toMatchObject({
    11: "IFCRELSPACEBOUNDARY(@2,#1,$,$,#10,#15,$,.VIRTUAL.,.INTERNAL.)",
    14: "IFCRELNESTS(@5,#1,$,$,#12,(#13))",
    15: "IFCVIRTUALELEMENT(@new,$,$,$,$,$,$,$)",
  });
});

test("an unused date is a loss like any other", async () => {
  const records = "#10=IFCCALENDARDATE(1,1,2020);";
  expect(await refusal(up(records))).toMatchObject({ code: "lossy-refused", entity: "IfcCalendarDate" });
  expect((await up(records, { lossy: true })).records[10]).toBeUndefined();
});

test("an unused layer set usage is no loss, and is reported as a change", async () => {
  const { records, migration } = await up(`
    #10=IFCMATERIALLAYERSETUSAGE(#11,.AXIS2.,.POSITIVE.,0.);
    #11=IFCMATERIALLAYERSET((#12),$);
    #12=IFCMATERIALLAYER($,1.,$);`);
  expect([records[10], records[11]]).toEqual([undefined, "IFCMATERIALLAYERSET((#12),$,$)"]);
  expect(migration.changes).toContainEqual({ kind: "redundant", from: "IfcMaterialLayerSetUsage", count: 1 });
});

test("a value that only the newer schema requires is reported, and not made up", async () => {
  const member = "#10=IFCSTRUCTURALCURVEMEMBER(@1,#1,$,$,$,$,$,.CABLE.);";
  const { records, migration, diagnostics } = await migrated(HISTORY + member, "IFC2X3", "IFC4", { validate: true });
  expect(records[10]).toBe("IFCSTRUCTURALCURVEMEMBER(@1,#1,$,$,$,$,$,.CABLE.,$)");
  expect(migration.changes).toContainEqual({ kind: "missing", from: "IfcStructuralCurveMember.Axis", count: 1 });
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: "missing-attribute", attribute: "Axis" }));
});
