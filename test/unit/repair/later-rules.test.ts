// The cures for the rules that IFC4 and later schemas add.
import { expect, test } from "vitest";
import { model } from "../migrate/support.js";
import { repaired } from "./support.js";

const mended = async (records, schema = "IFC4") => {
  const result = await repaired(model(records, schema));
  const lines = result.lines.map((line) => line.replace(/'0{16}0*(\d+)'/g, "@$1").replace(/\('[\w$]{22}',/, "(@new,"));
  return { ...result, all: lines.join("\n").replaceAll("= ", "=") };
};

const CONTEXT = `
  #90=IFCCARTESIANPOINT((0.,0.,0.));
  #91=IFCAXIS2PLACEMENT3D(#90,$,$);
  #92=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#91,$);
  #93=IFCLOCALPLACEMENT($,#91);`;
const shaped = (...representations) => `${CONTEXT}
  #94=IFCPRODUCTDEFINITIONSHAPE($,$,(${representations}));
  #95=IFCCOLUMN(@95,$,$,$,$,#93,#94,$,$);`;

test("a general type becomes its occurrence's, and each further kind gets a copy with its material", async () => {
  const { all, left } = await mended(`
    #1=IFCPUMP(@1,$,$,$,$,$,$,$,$);
    #2=IFCVALVE(@2,$,$,$,$,$,$,$,$);
    #3=IFCDISTRIBUTIONELEMENTTYPE(@3,$,'DN 50',$,$,$,$,'tag',$);
    #4=IFCRELDEFINESBYTYPE(@4,$,$,$,(#1,#2),#3);
    #5=IFCMATERIAL('Steel',$,$);
    #6=IFCRELASSOCIATESMATERIAL(@6,$,$,$,(#3),#5);`);
  expect(left).toEqual([]);
  expect(all).toContain("#3=IFCVALVETYPE(@3,$,'DN 50',$,$,$,$,'tag',$,.NOTDEFINED.)");
  expect(all).toContain("#7=IFCPUMPTYPE(@new,$,'DN 50',$,$,$,$,'tag',$,.NOTDEFINED.)");
  expect(all).toContain("(@4,$,$,$,(#2),#3)");
  expect(all).toContain("(@new,$,$,$,(#1),#7)");
  expect(all).toContain("(@6,$,$,$,(#3,#7),#5)");
});

test("a type of another kind stays", async () => {
  const { left } = await mended(`
    #1=IFCBEAM(@1,$,$,$,$,$,$,$,$);
    #2=IFCWALLTYPE(@2,$,'W',$,$,$,$,$,$,.SHEAR.);
    #3=IFCRELDEFINESBYTYPE(@3,$,$,$,(#1),#2);`);
  expect(left).toEqual(["IfcBeam.CorrectTypeAssigned"]);
});

test("USERDEFINED without a name becomes NOTDEFINED, or leaves it to the type", async () => {
  const { all, left } = await mended(`
    #1=IFCWALL(@1,$,$,$,$,$,$,$,.USERDEFINED.);
    #2=IFCWALLTYPE(@2,$,'W',$,$,$,$,$,$,.USERDEFINED.);
    #3=IFCRELDEFINESBYTYPE(@3,$,$,$,(#1),#2);`);
  expect(left).toEqual([]);
  expect(all).toContain("IFCWALL(@1,$,$,$,$,$,$,$,$)");
  expect(all).toContain("'W',$,$,$,$,$,$,.NOTDEFINED.)");
});

test("a representation gets the type that fits, and its context's identifier", async () => {
  const { all, left } = await mended(`${shaped("#3")}
    #1=IFCBLOCK(#91,1.,1.,1.);
    #2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#92,$,.MODEL_VIEW.,$);
    #3=IFCSHAPEREPRESENTATION(#2,$,'Brep',(#1));`);
  expect(left).toEqual([]);
  expect(all).toContain("(#2,'Body','CSG',(#1))");
});

test("a styled layer holds the items, but for one that has a layer of its own", async () => {
  const { all, left } = await mended(`${shaped("#3")}
    #1=IFCBLOCK(#91,1.,1.,1.);
    #2=IFCSPHERE(#91,1.);
    #3=IFCSHAPEREPRESENTATION(#92,'Body','CSG',(#1,#2));
    #4=IFCPRESENTATIONLAYERWITHSTYLE('A',$,(#3),$,.T.,.F.,.F.,());
    #5=IFCPRESENTATIONLAYERASSIGNMENT('B',$,(#2),$);`);
  expect(left).toEqual([]);
  expect(all).toContain("('A',$,(#1),");
});

test("north goes into the plane, and an axis that shared its direction keeps it", async () => {
  const { all, left } = await mended(`
    #1=IFCCARTESIANPOINT((0.,0.,0.));
    #2=IFCDIRECTION((0.6,0.8,0.));
    #3=IFCAXIS1PLACEMENT(#1,#2);
    #4=IFCAXIS2PLACEMENT3D(#1,$,$);
    #5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#4,#2);`);
  expect(left).toEqual([]);
  expect(all).toContain("#2=IFCDIRECTION((0.6,0.8,0.))");
  expect(all).toContain("#4,#6);\n#6=IFCDIRECTION((0.6,0.8))");
});

test("an angle carries over, unless its signs are mixed", async () => {
  const { all, left } = await mended("#1=IFCSITE(@1,$,$,$,$,$,$,$,$,(-47,-59,-60),(8,-3,61,0),$,$,$);");
  expect(all).toContain("(-48,0,0),(8,-3,61,0)");
  expect(left).not.toContain("IfcCompoundPlaneAngleMeasure.MinutesInRange");
});

test("priorities keep their order", async () => {
  const { all, left } = await mended(`
    #1=IFCWALL(@1,$,$,$,$,$,$,$,$);
    #2=IFCWALL(@2,$,$,$,$,$,$,$,$);
    #3=IFCRELCONNECTSPATHELEMENTS(@3,$,$,$,$,#1,#2,(500,20),(20,900,-1),.ATEND.,.ATSTART.);`);
  expect(left).toEqual([]);
  expect(all).toContain("(2,1),(1,3,0)");
});

test("an opening leaves its containment, and one without an element is still referenced there", async () => {
  const { all, left } = await mended(
    `#1=IFCWALL(@1,$,$,$,$,$,$,$,$);
    #2=IFCOPENINGELEMENT(@2,$,$,$,$,$,$,$,$);
    #3=IFCRELVOIDSELEMENT(@3,$,$,$,#1,#2);
    #4=IFCOPENINGELEMENT(@4,$,$,$,$,$,$,$,$);
    #5=IFCSITE(@5,$,$,$,$,$,$,$,$,$,$,$,$,$);
    #6=IFCRELCONTAINEDINSPATIALSTRUCTURE(@6,$,$,$,(#2,#1,#4),#5);`,
    "IFC4X3_ADD2",
  );
  expect(left).not.toContain("IfcFeatureElement.NotContained");
  expect(all).toContain("(@6,$,$,$,(#1),#5)");
  expect(all).toContain("IFCRELREFERENCEDINSPATIALSTRUCTURE(@new,$,$,$,(#4),#5)");
});

test("two materials become the constituents of one set", async () => {
  const { all, left } = await mended(`
    #1=IFCWALL(@1,$,$,$,$,$,$,$,$);
    #2=IFCMATERIAL('Lime',$,$);
    #3=IFCMATERIAL('Straw',$,$);
    #4=IFCRELASSOCIATESMATERIAL(@4,$,$,$,(#1),#2);
    #5=IFCRELASSOCIATESMATERIAL(@5,$,$,$,(#1),#3);`);
  expect(left).toEqual([]);
  expect(all).toContain(
    "($,$,#2,$,$);\n#7=IFCMATERIALCONSTITUENT($,$,#3,$,$);\n#8=IFCMATERIALCONSTITUENTSET($,$,(#6,#7))",
  );
  expect(all).toContain("(@new,$,$,$,(#1),#8)");
});

test("a type lists the set that a relationship gave it", async () => {
  const { all, left } = await mended(`
    #1=IFCWALLTYPE(@1,$,'W',$,$,$,$,$,$,.SHEAR.);
    #2=IFCPROPERTYSINGLEVALUE('P',$,$,$);
    #3=IFCPROPERTYSET(@3,$,'S',$,(#2));
    #4=IFCRELDEFINESBYPROPERTIES(@4,$,$,$,(#1),#3);`);
  expect(left).toEqual([]);
  expect(all).toContain("'W',$,$,(#3),");
});

test("a lining with a depth alone becomes an ordinary set", async () => {
  const { all, left } = await mended(`
    #1=IFCWINDOWLININGPROPERTIES(@1,$,'Frame',$,0.2,$,$,$,$,$,$,$,$,$,$,$);
    #2=IFCWINDOWTYPE(@2,$,'W',$,$,(#1),$,$,$,.WINDOW.,.SINGLE_PANEL.,$,$);`);
  expect(left).toEqual([]);
  expect(all).toContain("#1=IFCPROPERTYSET(@1,$,'Frame',$,(#3))");
  expect(all).toContain("('LiningDepth',$,IFCPOSITIVELENGTHMEASURE(0.2),$)");
});

test.each([
  ["0.", "#93"],
  ["5.", "$"],
])("a linear placement along an alignment at x = %s is relative to %s", async (x, relativeTo) => {
  const { all } = await mended(
    `${CONTEXT.replace("((0.,", `((${x},`)}
    #1=IFCCARTESIANPOINT((9.,0.,0.));
    #2=IFCPOLYLINE((#90,#1));
    #3=IFCSHAPEREPRESENTATION(#92,'Axis','Curve3D',(#2));
    #4=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
    #5=IFCALIGNMENT(@5,$,$,$,$,#93,#4,$);
    #6=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(1.),$,$,$,#2);
    #7=IFCAXIS2PLACEMENTLINEAR(#6,$,$);
    #8=IFCLINEARPLACEMENT($,#7,$);
    #9=IFCSIGN(@9,$,$,$,$,#8,$,$,$);`,
    "IFC4X4",
  );
  expect(all).toContain(`IFCLINEARPLACEMENT(${relativeTo},#7,$)`);
});
