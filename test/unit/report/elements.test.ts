import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { factsOf } from "../../../src/report/fault-facts.js";
import { faultsOf } from "../../../src/report/faults.js";
import { ifcxml } from "../../support/command.js";
import { faultyHouse, idsRequiring } from "../../support/faulty-house.js";
import { spf } from "../../support/models.js";
import { project, withGlobalIds } from "../model/depot.js";

const reportOn = (records, options) => validate(spf(withGlobalIds(project() + records), "IFC4"), options);
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
const wall = (id, placement = "$", shape = "$") => `#${id}=IFCWALL(@,$,'wall ${id}',$,$,${placement},${shape},$,$);`;
const findingIn = ({ diagnostics }, id) => diagnostics.find((finding) => finding.id === id);

test("a fault in a layer concerns its type and every wall of it, however many", async () => {
  const walls = many(6000, (i) => {
    const id = 1000 + 3 * i;
    return `${wall(id)}\n#${id + 1}=IFCMATERIALLAYERSETUSAGE(#21,.AXIS2.,.POSITIVE.,0.,$);
#${id + 2}=IFCRELASSOCIATESMATERIAL(@,$,$,$,(#${id}),#${id + 1});`;
  });
  const { affected } = await reportOn(`
#20=IFCMATERIALLAYER($,-1.,$,$,$,$,$);
#21=IFCMATERIALLAYERSET((#20),$,$);
#22=IFCWALLTYPE(@,$,'type',$,$,$,$,$,$,.SOLIDWALL.);
#23=IFCRELASSOCIATESMATERIAL(@,$,$,$,(#22),#21);
${walls}`);
  expect(affected).toEqual([{ fault: expect.stringContaining("IfcNonNegativeLengthMeasure"), elements: 6001 }]);
});

test("a shared property is named with an element that has the set that is named", async () => {
  const report = await reportOn(`
#20=IFCPROPERTYSINGLEVALUE('Gap',$,IFCPOSITIVELENGTHMEASURE(0.),$);
#21=IFCPROPERTYSET(@,$,'Unused',$,(#20));
#22=IFCPROPERTYSET(@,$,'Of the wall',$,(#20));
#23=IFCPROPERTYSET(@,$,'Of the type',$,(#20));
#24=IFCRELDEFINESBYPROPERTIES(@,$,$,$,(#25),#22);
${wall(25)}
#26=IFCSLABTYPE(@,$,'type',$,$,(#23),$,$,$,.FLOOR.);`);
  expect(findingIn(report, "#20")).toMatchObject({ element: { name: "wall 25" }, propertySet: "Of the wall" });
  expect(report.affected[0].elements).toBe(2);
});

test("a placement's fault is its own product's, and a context's is the project's", async () => {
  const report = await reportOn(`
#20=IFCLOCALPLACEMENT($,$);
#21=IFCLOCALPLACEMENT(#20,#6);
${wall(22, "#20")}
${wall(23, "#21", "#26")}
#24=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#5,-1.,.MODEL_VIEW.,$);
#25=IFCSHAPEREPRESENTATION(#24,'Body','Point',(#4));
#26=IFCPRODUCTDEFINITIONSHAPE($,$,(#25));`);
  expect(["#20", "#24"].map((id) => findingIn(report, id).element.name)).toEqual(["wall 22", "project"]);
  expect(report.affected.map(({ elements }) => elements)).toEqual([1, 1]);
});

test("a reference that dangles is not laid at its neighbour's door", async () => {
  const report = await reportOn(`\n${wall(20)}\n#21=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,(#20,#999),#12);`);
  expect(findingIn(report, "#21").element.name).toBe("deck");
});

test("materials that fail a specification are not counted as elements", async () => {
  const materials = many(9, (i) => `#${30 + i}=IFCMATERIAL('m${i}',$,$);`);
  const records = `\n${wall(20)}\n#21=IFCRELASSOCIATESMATERIAL(@,$,$,$,(#20),#30);\n${materials}`;
  const ids = idsRequiring(["Sorted", "IFCMATERIAL", "Category"]);
  for (const maxFindings of [1, 100])
    expect((await reportOn(records, { ids, maxFindings })).affected[0].elements).toBe(1);
});

test("only a report that names no element goes without the search for them", async () => {
  expect(await validate(faultyHouse(), { whereabouts: false })).not.toHaveProperty("affected");
  const { out } = await ifcxml(["validate", "-", "--quiet", "--format", "json"], { stdin: faultyHouse() });
  expect(JSON.parse(out).files[0].diagnostics[1].storey).toBe("Loft");
});

test("a count that would take too long says that there may be more", async () => {
  // Each attribute of the profile is a fault of its own, whose search climbs through all the solids.
  const solids = Array.from({ length: 25_000 }, (_, i) => `#${100 + i}`);
  const report = await reportOn(`
#20=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$${",'x'".repeat(12)});
#21=IFCDIRECTION((0.,0.,1.));
#22=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(${solids}));
#23=IFCPRODUCTDEFINITIONSHAPE($,$,(#22));
${wall(24, "#13", "#23")}
${solids.map((id) => `${id}=IFCEXTRUDEDAREASOLID(#20,$,#21,1.);`).join("\n")}`);
  expect(findingIn(report, "#20").element.name).toBe("wall 24");
  const facts = faultsOf(report).map(factsOf);
  expect(facts).toContain("1 error, 1 element");
  expect(facts).toContain("1 error, at least 1 element");
});
