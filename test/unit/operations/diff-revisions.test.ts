import { describe, expect, test } from "vitest";
import { diff } from "../../../src/node/index.js";
import { modelOf, project } from "../model/depot.js";

const METRE = "#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";

/** A door with a shape, a layer of oak and a set. Its lengths are `scale` times their millimetres. */
function shed({
  scale = 1,
  units = scale === 1 ? undefined : METRE,
  x = 700,
  depth = 2100,
  layer = 40,
  more = "",
} = {}) {
  const mm = (length) => (length * scale).toFixed(6);
  return `${project({ units, map: `${mm(2600000)},0.,0.,$,$` })}
#20=IFCDOOR(@,$,'gate',$,$,#21,#29,'77',${mm(2100)},$,$,$,$);
#21=IFCLOCALPLACEMENT(#13,#22);
#22=IFCAXIS2PLACEMENT3D(#23,$,$);
#23=IFCCARTESIANPOINT((${mm(x)},0.,0.));
#24=IFCCIRCLEPROFILEDEF(.AREA.,$,$,${mm(150)});
#25=IFCDIRECTION((0.,0.,1.));
#26=IFCEXTRUDEDAREASOLID(#24,$,#25,${mm(depth)});
#28=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#26));
#29=IFCPRODUCTDEFINITIONSHAPE($,$,(#28));
#30=IFCMATERIAL('oak',$,$);
#31=IFCMATERIALLAYER(#30,${mm(layer)},$,$,$,$,$);
#32=IFCRELASSOCIATESMATERIAL(@,$,$,$,(#20),#31);
#40=IFCPROPERTYSINGLEVALUE('Gap',$,IFCLENGTHMEASURE(${mm(7)}),$);
#41=IFCPROPERTYSET(@,$,'Fit',$,(#40));
#42=IFCRELDEFINESBYPROPERTIES(@,$,$,$,(#20),#41);
${more}`;
}

/** The sentences of each object but the project, by `kind name`. */
async function changes(before, after, options = {}, schemas = ["IFC4", "IFC4"]) {
  const shift = options.ignoreGlobalIds ? 500 : 0;
  const report = await diff(await modelOf(before, schemas[0]), await modelOf(after, schemas[1], shift), options);
  expect(report.same).toBe(false);
  const objects = report.objects.filter(({ noun }) => noun !== "project");
  return Object.fromEntries(objects.map((it) => [`${it.kind} ${(it.after ?? it.before).name}`, it.changes]));
}

describe("in other units", () => {
  test("the same lengths are no change", async () => {
    expect(await changes(shed(), shed({ scale: 0.001 }))).toEqual({});
  });

  test("a real change stands alone", async () => {
    expect(await changes(shed(), shed({ scale: 0.001, depth: 2200 }))).toEqual({
      "changed gate": ["Its shape changed: the extruded area solid's Depth went from 2100 mm to 2.2 m."],
    });
  });

  test("the same numbers are a change", async () => {
    expect((await changes(shed(), shed({ units: METRE })))["moved gate"]).toEqual([
      "It moved from (700, 0, 0) mm to (700, 0, 0) m.",
      expect.stringMatching(/^Its shape changed: .*Depth went from 2100 mm to 2100 m/),
      "OverallHeight went from 2100 mm to 2100 m.",
      "Fit.Gap went from 7 mm to 7 m.",
      expect.stringMatching(/LayerThickness went from 40 mm to 40 m/),
    ]);
  });
});

test("an attribute that a later schema adds is no change while it is unset", async () => {
  const wall = (end, material, thickness) => `#1=IFCWALL(@,$,'wall',$,$,$,$,$${end});
#2=IFCMATERIAL('oak'${material});
#3=IFCMATERIALLAYER(#2,${thickness},$${material}${material});
#4=IFCRELASSOCIATESMATERIAL(@,$,$,$,(#1),#3);`;
  const from2x3 = (thickness) => changes(wall("", "", "4."), wall(",$", ",$,$", thickness), {}, ["IFC2X3", "IFC4"]);
  expect(await from2x3("4.")).toEqual({});
  expect(await from2x3("5.")).toEqual({ "changed wall": [expect.stringMatching(/from 4 m to 5 m\.$/)] });
});

test("a tolerance hides what is within it, and no more, however dense the model's numbers are", async () => {
  const more = `#50=IFCCARTESIANPOINTLIST2D((${Array.from({ length: 3000 }, (_, i) => `(${i}.,0.)`)}));`;
  const revised = (sizes) => changes(shed({ more }), shed({ more, ...sizes }), { tolerance: 1 });
  expect(await revised({ x: 900, depth: 2500, layer: 60 })).toEqual({
    "moved gate": [
      "It moved from (700, 0, 0) to (900, 0, 0) mm.",
      expect.stringMatching(/Depth went from 2100 mm to 2500 mm/),
      expect.stringMatching(/LayerThickness went from 40 mm to 60 mm/),
    ],
  });
  expect(await revised({ x: 700.5, depth: 2100.5, layer: 60 })).toEqual({
    "changed gate": [expect.stringMatching(/^Its material/)],
  });
});

const LONG = "x".repeat(300);
const twice = (first) =>
  shed({ more: `#43=IFCPROPERTYSINGLEVALUE('Gap',$,IFCLABEL('${first}'),$);` }).replace("(#40)", "(#43,#40)");
const perMetre = (prefix) =>
  shed({
    more: `#43=IFCDERIVEDUNIT((#44),.USERDEFINED.,'u');\n#44=IFCDERIVEDUNITELEMENT(#45,-1);\n#45=IFCSIUNIT(*,.LENGTHUNIT.,${prefix},.METRE.);`,
  }).replace(/IFCLENGTHMEASURE\(.*?\),\$/, "IFCREAL(5.),#43");
const texted = (text) => shed().replace(/IFCLENGTHMEASURE\(.*?\)/, `IFCTEXT('${text}')`);

test.each([
  [
    "a property's description",
    shed(),
    shed().replace("'Gap',$", "'Gap','top'"),
    "Fit.Gap's Description went from unset to top.",
  ],
  [
    "a set's description",
    shed(),
    shed().replace("'Fit',$", "'Fit','new'"),
    "Fit's Description went from unset to new.",
  ],
  ["the first of two properties of one name", twice("a"), twice("b"), "Fit.Gap (2) went from a to b."],
  ["a unit of no known measure", perMetre("$"), perMetre(".MILLI."), "Fit.Gap went from 5 1/m to 5 1/mm."],
  ["the end of a long text", texted(`${LONG}a`), texted(`${LONG}b`), "Fit.Gap changed."],
])("a change in %s shows at its object", async (_, before, after, sentence) => {
  expect(await changes(before, after)).toEqual({ "changed gate": [sentence] });
});

test("a shape that is missing from both is not gained", async () => {
  const before = shed().replace("#21,#29", "#21,#999");
  expect(await changes(before, before.replace("'77'", "'78'"))).toEqual({
    "changed gate": ["Tag went from 77 to 78."],
  });
});

test("a new station shows, even if the coordinates beside it are stale", async () => {
  const sign = (station) => `#1=IFCSIGN(@,$,'sign',$,$,#2,$,$,$);
#2=IFCLINEARPLACEMENT($,#3,#8);
#3=IFCAXIS2PLACEMENTLINEAR(#4,$,$);
#4=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(${station}),$,$,$,#5);
#5=IFCPOLYLINE((#6,#7));
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCCARTESIANPOINT((90.,0.,0.));
#8=IFCAXIS2PLACEMENT3D(#6,$,$);`;
  expect(await changes(sign("0."), sign("30."), {}, ["IFC4X3_ADD2", "IFC4X3_ADD2"])).toEqual({
    "moved sign": [expect.stringMatching(/DistanceAlong went from 0 m to 30 m/)],
  });
});

test("with renewed GlobalIds, an object of another entity is known by its tag and name", async () => {
  expect(await changes(shed(), shed().replace("IFCDOOR", "IFCWINDOW"), { ignoreGlobalIds: true })).toEqual({
    "retyped gate": ["It was an IfcDoor, and is an IfcWindow."],
  });
});

test("containers of one name are told apart", async () => {
  const within = (storey) =>
    shed({
      more: `#50=IFCBUILDINGSTOREY(@,$,'deck',$,$,$,$,$,$,$);\n#51=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,(#20),${storey});`,
    });
  expect((await changes(within("#12"), within("#50")))["moved gate"]).toEqual([
    expect.stringMatching(/from the storey "deck" \(GlobalId (\S+)\) to the storey "deck" \(GlobalId (?!\1)/),
  ]);
});
