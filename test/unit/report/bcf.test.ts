import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { BcfReader } from "@parametricos/bcf-js/dist/2.1/index.js";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { topicsOf } from "../../../src/report/bcf/topics.js";
import { writeBcf } from "../../../src/report/bcf/write.js";
import { ifcxml, scratch } from "../../support/command.js";
import { faultyDoors, faultyHouse, idsRequiring } from "../../support/faulty-house.js";
import { guid, spf } from "../../support/models.js";

const reportOn = async (source, { file = "mill.ifc", ...options } = {}) => ({
  file,
  ...(await validate(source, { selections: true, ...options })),
});

/** The topics as a reader that we did not write has them, by title. */
async function readBack(bytes) {
  const reader = new BcfReader();
  await reader.read(new Uint8Array(bytes).buffer);
  return Object.fromEntries(
    reader.markups.map(({ topic, markup_file: source, viewpoints: [view] }) => {
      const selected = view?.components?.selection?.map(({ ifc_guid }) => ifc_guid);
      return [topic.title, { ...topic, source, view, selected }];
    }),
  );
}

test("another reader gives back a topic for each fault, with the GlobalIds of all its elements", async () => {
  const path = scratch();
  writeFileSync(path("mill.ifc"), faultyHouse({ more: faultyDoors(150) }));
  writeFileSync(path("a.ids"), idsRequiring(["Tagged", "IFCDOOR", "Tag"], ["Named", "IFCWALL", "Name"]));
  const { code, out } = await ifcxml(["validate", path("mill.ifc"), "--ids", path("a.ids"), "-o", path("out.bcf")]);
  expect({ code, out }).toEqual({ code: 1, out: expect.stringMatching(/^\S+mill\.ifc: invalid IFC4.*\n$/) });
  const topics = await readBack(readFileSync(path("out.bcf")));
  const doors = Array.from({ length: 150 }, (_, index) => guid(100 + index));
  expect(Object.entries(topics).map(([title, { selected }]) => [title, selected])).toEqual([
    ["Specification not met: Tagged", doors],
    ["Length that is 0 or negative", [guid(50), ...doors]],
    ["Ratio that is 0 or negative", [guid(20), guid(50)]],
    ["Negative length quantity", [guid(20)]],
    ["Required value missing: RelatedBuildingElement", [guid(15)]],
    ["Type without a name", [guid(60), guid(20)]],
    ["Owner history with a change but no date", undefined],
  ]);
  expect(topics["Ratio that is 0 or negative"].description).toMatch(/"North".*storey "Loft".*"Porosity".*"Cork"/);
});

test("the camera looks at the elements' placements, in metres", async () => {
  const topics = await readBack(await writeBcf(await topicsOf([await reportOn(faultyHouse())])));
  const camera = topics["Negative length quantity"].view.perspective_camera;
  const [from, direction, up] = ["view_point", "direction", "up_vector"].map((name) =>
    Object.values(camera[`camera_${name}`]),
  );
  const toWall = [40, 20, 3].map((at, axis) => at - from[axis]);
  const distance = Math.hypot(...toWall);
  expect(distance).toBeCloseTo(10);
  for (const axis of [0, 1, 2]) expect(toWall[axis] / distance).toBeCloseTo(direction[axis]);
  expect(up.reduce((sum, part, axis) => sum + part * direction[axis], 0)).toBeCloseTo(0);
  expect(up[2]).toBeGreaterThan(0.9);
});

describe("a topic's GUID", () => {
  const guids = async (...reports) => (await topicsOf(await Promise.all(reports))).map((topic) => topic.guid);

  test("is the same in the next delivery, and in the next release", async () => {
    const first = await guids(reportOn(faultyHouse()));
    const next = await guids(reportOn(faultyHouse({ wallName: "N", more: faultyDoors(9) }), { file: "rev B.ifc" }));
    expect(next.toSorted()).toEqual(first.toSorted());
    expect(first[0]).toBe("2f715fc7-1ad1-5208-9443-05c233ab8a57");
  });

  test("differs between projects, and between the models of one", async () => {
    const files = ["a/mill.ifc", "b/mill.ifc", "ducts.ifc", "ducts.ifc"].map((file) =>
      reportOn(faultyHouse(), { file }),
    );
    const all = await guids(...files, reportOn(faultyHouse({ project: guid(2) })));
    expect(new Set(all).size).toBe(30);
  });

  test("follows a specification's name, and not its place", async () => {
    const [tag, name] = ["Tag", "Name"].map((attribute) => [attribute, "IFCCOLUMN", attribute]);
    const source = spf(`#1=IFCCOLUMN('${guid(1)}',$,$,$,$,$,$,$,$);`, "IFC4");
    const under = (...specifications) => guids(reportOn(source, { ids: idsRequiring(...specifications) }));
    expect(await under(tag, name)).toEqual((await under(name, tag)).reverse());
    expect(new Set(await under(tag, tag)).size).toBe(2);
  });
});

test("a model's text stays text", async () => {
  const report = await reportOn(faultyHouse({ wallName: "</Description>&amp;]]>\\X\\01" }), { file: "../<a>&.ifc" });
  const topic = (await readBack(await writeBcf(await topicsOf([report]))))["Negative length quantity"];
  // That reader is forgiving, so a strict one has the last word.
  const texts = [];
  const parser = new SaxesParser();
  parser.on("text", (text) => texts.push(text));
  parser.write(await topic.source.text()).close();
  expect(texts).toContain("<a>&.ifc");
  expect(texts.join()).toContain('"</Description>&amp;]]>\\u0001"');
});

test("a topic takes a snapshot", async () => {
  const topics = await topicsOf([await reportOn(faultyHouse())]);
  topics[1].snapshot = Uint8Array.of(0x89, 0x50, 0x4e, 0x47);
  const read = await readBack(await writeBcf(topics));
  expect(await read[topics[1].title].view.getSnapshot()).toBe("iVBORw==");
  expect(read[topics[0].title].view.snapshot).toBeUndefined();
});

describe("--output", () => {
  test.each(["text", "json", "junit", "html", "csv"])("writes what --format %s prints", async (format) => {
    const path = scratch();
    const args = ["validate", "-", "--format", format];
    const printed = await ifcxml(args, { stdin: faultyHouse() });
    expect((await ifcxml([...args, "--output", path("report.bcf")], { stdin: faultyHouse() })).code).toBe(1);
    expect(readFileSync(path("report.bcf"), "utf8")).toBe(printed.out);
  });

  test.each(["b.ifc", "a.txt", "c.xml", "a.ids"])("does not replace %s, which is an input or a model", async (name) => {
    const path = scratch();
    const content = name === "c.xml" ? '<?xml version="1.0"?>\n<ifcXML>' : spf("");
    for (const file of [name, "a.txt"]) writeFileSync(path(file), content);
    expect((await ifcxml(["validate", "--output", path(name), path("a.txt")])).code).toBe(2);
    expect(readFileSync(path(name), "utf8")).toBe(content);
  });

  test("leaves no file behind a run that fails", async () => {
    const path = scratch();
    const { code } = await ifcxml(["validate", "-", "-o", path("r.csv"), "--skip", "nothing"], { stdin: spf("") });
    expect({ code, exists: existsSync(path("r.csv")) }).toEqual({ code: 2, exists: false });
  });

  test("is needed for BCF on a terminal", async () => {
    const result = await ifcxml(["validate", "-", "--format", "bcf"], { stdin: spf(""), terminal: true });
    expect(result).toMatchObject({ code: 2, out: "", err: expect.stringContaining("--output") });
  });
});
