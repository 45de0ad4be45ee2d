import { expect, test } from "vitest";
import { diff, read, toSpf } from "../../../src/node/index.js";
import { diffText } from "../../../src/report/diff-text.js";
import { depot } from "../model/depot.js";
import { house, named, point } from "../model/house.js";

const plain = (_, text) => text;

/** Each object that a change shows at, as `kind name`, with its sentences. */
async function after(change, options, make = depot) {
  const [before, later] = [await make(), await make()];
  const revised = make === depot ? later : await read(await toSpf(before));
  change(revised, (name) => named(revised, name));
  const report = await diff(before, revised, options);
  expect(report.same).toBe(false);
  return Object.fromEntries(report.objects.map((it) => [`${it.kind} ${(it.after ?? it.before).name}`, it.changes]));
}

const axes = (fields) => ({ RelativePlacement: { type: "IfcAxis2Placement3D", Location: point(0, 0, 0), ...fields } });
const direction = (...DirectionRatios) => ({ type: "IfcDirection", DirectionRatios });

test.each([
  [
    "another container",
    (model, one) => {
      model.remove(model.get(68));
      model.update(model.get(89), { RelatedElements: [...model.get(89).RelatedElements, one("crate")] });
    },
    { "moved crate": ['It moved from the space "store" to the storey "deck".'] },
  ],
  [
    "another position",
    (model) =>
      model.update(
        model.get(21),
        axes({ Location: point(2000, 0, 0), Axis: direction(0, 0, 1), RefDirection: direction(0, 1, 0) }),
      ),
    { "moved partition": ["It moved from (0, 0, 0) to (2000, 0, 0) mm.", "It turned by 90°."] },
  ],
  [
    "a storey that takes its elements along",
    (model) => model.update(model.get(13), axes({ Location: point(0, 0, 300) })),
    { "moved deck": ["It moved from (0, 0, 0) to (0, 0, 300) mm."] },
  ],
  [
    "a shape",
    (model) => model.update(model.get(24), { Depth: 2700 }),
    { "changed partition": ["Its shape changed: the extruded area solid's Depth went from 2400 mm to 2700 mm."] },
  ],
  [
    "a colour",
    (model) => model.update(model.get(66), { ColourList: [[0, 0, 1]] }),
    { "changed crate": [expect.stringMatching(/^Its styles or layers changed: .*\(1, 1, 0\).* to .*\(0, 0, 1\)/)] },
  ],
  [
    "a material's property",
    (model) => model.setProperty(model.get(30), "Pset_MaterialCommon", "MassDensity", 600),
    { "changed partition": [expect.stringMatching(/^Its material, .* changed: .* from 590 kg\/m³ to 600 kg\/m³\.$/)] },
  ],
  [
    "the place on the map",
    (model) => model.update(model.get(8), { Eastings: 2600005 }),
    { "changed project": [expect.stringMatching(/Eastings went from 2600000 mm to 2600005 mm/)] },
  ],
  [
    "a type and a system",
    (model, one) => {
      const RelatingType = { type: "IfcDuctSegmentType", Name: "spiral", PredefinedType: "NOTDEFINED" };
      model.add({ type: "IfcRelDefinesByType", RelatingType, RelatedObjects: [one("inlet")] });
      model.update(model.get(78), { RelatedObjects: [one("inlet")] });
    },
    {
      "added spiral": [],
      "retyped inlet": ['Its type went from none to the duct segment type "spiral".'],
      "changed outlet": ['It lost its group, the distribution system "air".'],
    },
  ],
  [
    "a removed wall",
    (model, one) => model.remove(one("partition")),
    {
      "removed partition": ['It was in the storey "deck".'],
      "removed hole": ['It was part of the wall "partition", in the storey "deck".'],
    },
  ],
])("%s shows at its object, in words", async (_, change, expected) => {
  expect(await after(change)).toEqual(expected);
});

test("properties show with their values, and a type's only at the type", async () => {
  const change = (model, one) => {
    model.setProperty(one("north"), "Common", "Rating", "F 120\u001b");
    model.setProperty(one("north"), "Base", "Length", undefined);
    model.setProperty(one("brick wall"), "Common", "Finish", { type: "IfcText", value: "bare" });
  };
  expect(await after(change, {}, house)).toEqual({
    "changed north": [
      expect.stringMatching(/^Common.Rating went from F90 to "F 120\\/),
      "It lost Base.Length, which was 4000 mm.",
    ],
    "changed brick wall": ["Common.Finish went from bare (IfcLabel) to bare (IfcText)."],
  });
});

test("renewed GlobalIds can be left out of account, and the verdict stays exact", async () => {
  const [before, renewed] = [await house(), await house()];
  const options = { ignoreGlobalIds: true };
  expect((await diff(before, renewed)).same).toBe(false);
  expect(diffText(await diff(before, renewed, options), plain)).toMatch(/^Same model: .*, GlobalIds aside\.\n$/);
  const [north, south] = renewed.all("IfcWall");
  renewed.update(south, { Name: "west" });
  renewed.update(north.Representation.Representations[0].Items[0], { Depth: 2600 });
  const report = await diff(before, renewed, options);
  expect(report.counts).toEqual({ added: 0, removed: 0, changed: 2 });
  expect(report.objects.map(({ changes }) => changes[0])).toEqual([
    expect.stringMatching(/2500 mm to 2600 mm/),
    "Name went from south to west.",
  ]);
  expect(diffText(report, plain)).toContain("Objects: 2 changed.");
  expect(diffText(report, plain, { instances: true })).toContain("Depth: 2500 -> 2600");
});

test("differences that no object has are listed as instances", async () => {
  const before = await house();
  const later = await read(await toSpf(before));
  later.add(point(4, 5, 6));
  later.update(later.all("IfcOwnerHistory")[0], { CreationDate: 9 });
  const report = await diff(before, later);
  expect(report).toMatchObject({ same: false, objects: [], objectCounts: { history: 8, changed: 0 } });
  expect(diffText(report, plain)).toMatch(
    /^No object differs.*\n~ changed IfcOwnerHistory[^]*\+ added IfcCartesianPoint/,
  );
});
