// A cure loses nothing that is known about the building, and makes nothing up.
import { expect, test, vi } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { curesFor } from "../../../src/repair/catalogue.js";
import { HISTORY, migrated, model } from "../migrate/support.js";
import { repaired } from "./support.js";

const mended = (records, schema = "IFC2X3") => repaired(model(`${HISTORY}\n${records}`, schema));
const WALL = "#20=IFCWALL(@20,#1,$,$,$,$,$,$);";
const AXES = "#6=IFCCARTESIANPOINT((0.,0.,0.));\n#7=IFCAXIS2PLACEMENT3D(#6,$,$);";
const unusedAbove = (point, directions) => `${AXES}
  #10=IFCCARTESIANPOINT(${point});
  #11=IFCAXIS2PLACEMENT3D(#10,${directions});
  #12=IFCLOCALPLACEMENT($,#11);
  #13=IFCLOCALPLACEMENT(#12,#7);
  #20=IFCWALL(@20,#1,$,$,$,#13,$,$);`;

test.each([
  [
    "a top flange's radius of 0, which unset would be the bottom's",
    `#10=IFCCARTESIANPOINT((0.,0.));
    #11=IFCAXIS2PLACEMENT2D(#10,$);
    #12=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,#11,200.,300.,10.,15.,12.,100.,15.,0.,$);`,
  ],
  [
    "a unit's element that is listed twice",
    `#10=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #11=IFCDERIVEDUNITELEMENT(#10,2);
    #12=IFCDERIVEDUNIT((#11,#11),.MOMENTOFINERTIAUNIT.,$);`,
  ],
  ["an unused placement whose directions are lost", unusedAbove("(1.,0.,0.)", "#98,#99")],
  ["an unused placement that lacks a coordinate", unusedAbove("(1.,$,0.)", "$,$")],
  [
    "a styled item without styles, through which a shape has its geometry",
    `${AXES}
    #8=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#7,$);
    #10=IFCBLOCK(#7,1.,1.,1.);
    #11=IFCSTYLEDITEM(#10,(),$);
    #12=IFCSHAPEREPRESENTATION(#8,'Body','Other',(#11,#6));
    #13=IFCREPRESENTATIONMAP(#7,#12);`,
  ],
  [
    "priorities that stand against those of layers",
    `#10=IFCMATERIALLAYER($,0.1,$,$,$,$,50);
    #11=IFCMATERIALLAYERSET((#10),$,$);
    #20=IFCWALL(@20,$,$,$,$,$,$,$,$);
    #21=IFCWALL(@21,$,$,$,$,$,$,$,$);
    #22=IFCRELCONNECTSPATHELEMENTS(@22,$,$,$,$,#20,#21,(500,90),(),.ATEND.,.ATEND.);`,
    "IFC4",
  ],
])("it leaves %s", async (_, records, schema) => {
  const { changes, found, left } = await mended(records, schema);
  expect(changes).toEqual([]);
  expect(left).toEqual(found);
});

test("an override still holds when its set is no longer shared", async () => {
  const { text, left } = await mended(`${WALL}
    #21=IFCWALL(@21,#1,$,$,$,$,$,$);
    #22=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('R30'),$);
    #23=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('R90'),$);
    #25=IFCPROPERTYSET(@25,#1,'Fire',$,(#22));
    #26=IFCRELDEFINESBYPROPERTIES(@26,#1,$,$,(#20,#21),#25);
    #27=IFCRELOVERRIDESPROPERTIES(@27,#1,$,$,(#20),#25,(#23));`);
  const result = await read(text);
  expect(left).toEqual([]);
  expect(result.propertiesOf(result.get(20))).toEqual({ Fire: { FireRating: "R90" } });
  expect(result.propertiesOf(result.get(21))).toEqual({ Fire: { FireRating: "R30" } });
});

test("two equal layers of a wall both keep their quantities, also where sets share them", async () => {
  const records = `${HISTORY}\n${WALL}
    #21=IFCQUANTITYLENGTH('Width',$,$,12.5);
    #22=IFCQUANTITYLENGTH('Width',$,$,12.5);
    #23=IFCPHYSICALCOMPLEXQUANTITY('Gypsum',$,(#21),'layer',$,$);
    #24=IFCPHYSICALCOMPLEXQUANTITY('Gypsum',$,(#22),'layer',$,$);
    #25=IFCELEMENTQUANTITY(@25,#1,'Layers',$,$,(#23,#24));
    #26=IFCRELDEFINESBYPROPERTIES(@26,#1,$,$,(#20),#25);
    #27=IFCELEMENTQUANTITY(@27,#1,'Other',$,$,(#23));`;
  const { text, migration } = await migrated(records, "IFC2X3", "IFC4", { validate: true });
  expect(migration.valid).toBe(true);
  for (const one of [await read(model(records, "IFC2X3")), await read(text)])
    expect(one.quantitiesOf(one.get(20))).toEqual({
      Layers: { Gypsum: { Width: 12.5 }, "Gypsum (2)": { Width: 12.5 } },
    });
});

test("a standard case that is given its layers twice stays a standard case", async () => {
  const { text, left } = await mended(`
    #10=IFCMATERIALLAYER($,12.,$);
    #11=IFCMATERIALLAYERSET((#10),$);
    #12=IFCMATERIALLAYERSETUSAGE(#11,.AXIS2.,.POSITIVE.,0.);
    #20=IFCWALLSTANDARDCASE(@20,#1,$,$,$,$,$,$);
    #21=IFCRELASSOCIATESMATERIAL(@21,#1,$,$,(#20),#12);
    #22=IFCRELASSOCIATESMATERIAL(@22,#1,$,$,(#20),#12);`);
  expect(left).toEqual([]);
  expect(text).toContain("#20=IFCWALLSTANDARDCASE(");
});

test("an application with another's name and version is numbered", async () => {
  const { text, left } = await mended("#10=IFCAPPLICATION(#3,'1','App','other');");
  expect(left).toEqual([]);
  expect(text).toContain("#10=IFCAPPLICATION(#3,'1','App (2)','other')");
});

test.each(["$", "*"])("a required owner history that is %s becomes a blank one", async (sign) => {
  const { text, left } = await mended(WALL.replace("#1", sign));
  expect(left).toEqual([]);
  expect(text).toMatch(/IFCAPPLICATION\(#\d+,'','',''\)/);
});

test("a cure that throws costs validate only its count", async () => {
  const source = model("#1=IFCMATERIAL('Oak',*,$);", "IFC4");
  const { repairable, kinds, ...whole } = await validate(source);
  const broken = vi.spyOn(curesFor("derived-attribute")[0], "apply").mockImplementation(() => {
    throw new TypeError("broken");
  });
  const report = await validate(source).finally(() => broken.mockRestore());
  expect(repairable).toBe(1);
  expect(report).toEqual({ ...whole, kinds: kinds.map(({ repairable, ...kind }) => kind) });
});
