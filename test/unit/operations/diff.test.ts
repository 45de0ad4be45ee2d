import { createReadStream, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { diff, read } from "../../../src/node/index.js";
import { ifcxml, scratch } from "../../support/command.js";
import { guid, refusal, sample, spf, xml } from "../../support/models.js";

const text = sample("tunnel.ifc");
const changes = async (from, to) => (await diff(text, text.replace(from, to))).differences;

test("formats, ids, order and the order of sets do not matter", async () => {
  const records = text
    .match(/^#.*/gm)
    .reverse()
    .join("\n")
    .replace("(#8,#12)", "(#12,#8)")
    .replace(/#(\d+)/g, "#9$1");
  expect(await diff(spf(records), sample("tunnel.ifcxml"))).toMatchObject({ same: true, differences: [] });
});

test("a change shows once, at its instance and attribute", async () => {
  expect(await changes("'BH-02',$,$,#13", "'BH-2',$,$,#13")).toMatchObject([
    {
      kind: "changed",
      before: { entity: "IfcBorehole", id: "#12" },
      attributes: [{ attribute: "Name", before: "'BH-02'", after: "'BH-2'" }],
    },
  ]);
  expect(await changes("86.25", "86.5")).toMatchObject([
    {
      before: { entity: "IfcCartesianPoint" },
      attributes: [{ attribute: "Coordinates", before: "(86.25, -3, 7.4)", after: "(86.5, -3, 7.4)" }],
    },
  ]);
  expect(await changes("(#8,#12)", "(#8)")).toMatchObject([
    { attributes: [{ attribute: "RelatedElements", before: "(IfcBorehole #12)", after: "()" }] },
  ]);
});

test("additions and removals are counted, equal copies too", async () => {
  const more = text.replace(
    "#1=",
    `#90=IFCCARTESIANPOINT((86.25,-3.,7.4));\n#91=IFCSITE('${guid(1)}',$,$,$,$,$,$,$,$,$,$,$,$,$);\n#1=`,
  );
  expect((await diff(text, more)).counts).toEqual({ added: 2, removed: 0, changed: 0 });
  expect(await diff(more, text, { maxFindings: 1 })).toMatchObject({
    counts: { removed: 2 },
    differences: [{ kind: "removed" }],
  });
});

test.each([
  [
    "the order of a list",
    "#1=IFCPOLYLINE((#2,#3));#2=IFCCARTESIANPOINT((0.));#3=IFCCARTESIANPOINT((1.));",
    "(#2,#3)",
    "(#3,#2)",
  ],
  ["a value's type", "#1=IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL('b'),$);", "IFCLABEL", "IFCTEXT"],
  [
    "a value within a cycle",
    "#1=IFCLOCALPLACEMENT(#2,#3);#2=IFCLOCALPLACEMENT(#1,$);#3=IFCCARTESIANPOINT((1.));",
    "(#1,$)",
    "(#1,#3)",
  ],
  [
    "one of two instances with the same GlobalId",
    `#1=IFCGROUP('${guid(1)}',$,'a',$,$);#2=IFCGROUP('${guid(1)}',$,'b',$,$);`,
    "'b'",
    "'a'",
  ],
  ["an entity", `#1=IFCGROUP('${guid(1)}',$,'a',$,$);`, "IFCGROUP", "IFCSYSTEM"],
  ["$ and *", "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);", "*", "$"],
])("%s is a difference", async (_, records, from, to) => {
  const reordered = records.split(";").reverse().join(";").slice(1).concat(";");
  expect((await diff(spf(records), spf(reordered))).same).toBe(true);
  expect((await diff(spf(records), spf(records.replace(from, to)))).same).toBe(false);
});

test("another schema is a difference, and an integer equals its real", async () => {
  const point = "#1=IFCCARTESIANPOINT((1.));";
  expect(await diff(spf(point, "IFC4"), spf(point))).toMatchObject({
    same: false,
    schemas: ["IFC4", "IFC4X4"],
    differences: [],
  });
  expect((await diff(spf(point), spf(point.replace("1.", "1")))).same).toBe(true);
});

const wall = (n, globalId = guid(n)) =>
  `#${n}0=IFCSPHERE(#1,2.);#${n}1=IFCSHAPEREPRESENTATION($,'Body',$,(#${n}0));#${n}2=IFCPRODUCTDEFINITIONSHAPE($,$,(#${n}1));
   #${n}3=IFCWALL('${globalId}',#2,'W${n}',$,$,$,#${n}2,$,$);`;
const walls = `#1=IFCAXIS2PLACEMENT3D($,$,$);#2=IFCOWNERHISTORY($,$,$,$,$,$,$,100);${wall(1)}${wall(2)}`;

test("a colour that moves to an equal twin shows at the styled item, with the objects named", async () => {
  const painted = (item) => spf(`${walls}#8=IFCSURFACESTYLE('blue',.BOTH.,());#9=IFCSTYLEDITEM(#${item},(#8),$);`);
  expect((await diff(painted(10), painted(20))).differences).toMatchObject([
    {
      before: { entity: "IfcStyledItem" },
      attributes: [
        { attribute: "Item", before: 'IfcSphere #10 of IfcWall "W1"', after: 'IfcSphere #20 of IfcWall "W2"' },
      ],
    },
  ]);
});

test("a change deep in a shape names the object", async () => {
  const report = await diff(spf(walls), spf(walls.replace("#20=IFCSPHERE(#1,2.)", "#20=IFCSPHERE(#1,3.)")));
  expect(report.differences).toMatchObject([{ before: { id: "#20" }, owner: { name: "W2" } }]);
});

test("an object whose GlobalId alone changed is paired, even with a newer owner history", async () => {
  const later = walls.replace(guid(1), guid(7)).replace(guid(2), guid(8)).replace(",100)", ",200)");
  const { counts, differences } = await diff(spf(walls), spf(later));
  expect(counts).toEqual({ added: 0, removed: 0, changed: 3 });
  expect(differences.map(({ after, attributes }) => [after.id, attributes.map(({ attribute }) => attribute)])).toEqual([
    ["#13", ["GlobalId"]],
    ["#23", ["GlobalId"]],
    ["#2", ["CreationDate"]],
  ]);
  const other = walls.replace(guid(1), guid(7)).replace("'W1'", "'W7'");
  expect((await diff(spf(walls), spf(other))).counts).toEqual({ added: 1, removed: 1, changed: 0 });
});

test("giving one user of a shared instance a copy of its own changes only that user", async () => {
  const more = `${walls}${wall(3)}`;
  const copied = `${more.replace("#10=IFCSPHERE(#1,", "#10=IFCSPHERE(#3,")}#3=IFCAXIS2PLACEMENT3D($,$,$);`;
  expect((await diff(spf(more), spf(copied))).counts).toEqual({ added: 1, removed: 0, changed: 1 });
});

test("a tolerance applies to reals, on either side of any round number, and not to integers", async () => {
  const same = async (a, b, tolerance) => (await diff(spf(`#1=${a};`), spf(`#2=${b};`), { tolerance })).same;
  const point = (x) => `IFCCARTESIANPOINT((${x}))`;
  expect(await same(point("0.9999999"), point("1.0000001"), 1e-6)).toBe(true);
  expect(await same(point("1"), point("1.0000001"), 1e-6)).toBe(true);
  expect(await same(point("0.9999999"), point("1.0000001"), 1e-7)).toBe(false);
  expect(await same("IFCINDEXEDPOLYGONALFACE((1,2,3))", "IFCINDEXEDPOLYGONALFACE((1,2,4))", 5)).toBe(false);
  expect((await refusal(diff(text, text, { tolerance: -1 }))).code).toBe("invalid-tolerance");
  const file = scratch()("moved.ifc");
  writeFileSync(file, text.replace("86.25", "86.2504"));
  const run = (...flags) => ifcxml(["diff", "samples/tunnel.ifcxml", file, ...flags]);
  expect(await run("--tolerance", "1e-3")).toMatchObject({ code: 0, out: expect.stringContaining("within 0.001") });
  expect((await run("--tolerance", "1e-4")).code).toBe(1);
  expect((await run("--tolerance", "0,001")).code).toBe(2);
});

test("what reading left out is reported, and the models are then not the same", async () => {
  const [whole, partial] = ["", ' Colour="red"'].map((more) => xml(`<IfcCartesianPoint Coordinates="1"${more}/>`));
  expect((await refusal(diff(whole, partial))).code).toBe("lossy-refused");
  const ignore = (await read(partial, { lossy: true })).diagnostics.map(({ code }) => code);
  for (const input of [partial, await read(partial, { lossy: true, ignore })])
    expect(await diff(whole, input, { lossy: true })).toMatchObject({
      same: false,
      differences: [],
      dropped: [[], [{ line: 2, message: expect.stringContaining("Colour") }]],
    });
  const file = scratch()("whole.ifcxml");
  writeFileSync(file, whole);
  const { code, out } = await ifcxml(["diff", file, "-", "--lossy"], { stdin: partial });
  expect(code).toBe(1);
  expect(out).toMatch(/not compared \(second model, line 2\).*Colour.*\nNot shown to be the same/);
});

test("a stream that fails while it waits its turn rejects, and one whose turn never comes is closed", async () => {
  async function* slow() {
    await new Promise((resolve) => missing.on("close", resolve));
    yield text;
  }
  const missing = createReadStream(scratch()("missing.ifc"));
  await expect(diff(slow(), missing)).rejects.toThrow(/ENOENT/);
  const unread = createReadStream("samples/tunnel.ifc");
  await refusal(diff("not a model", unread));
  expect(unread.destroyed).toBe(true);
});
