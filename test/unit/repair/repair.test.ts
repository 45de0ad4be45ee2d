import { describe, expect, it } from "vitest";
import { explain, read, repair, toSpf, validate } from "../../../src/node/index.js";
import { converted, recordsOf, refusal, spf } from "../../support/models.js";
import { errorsOf, repaired } from "./support.js";

const FOOT = `#1=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#2);
#4=IFCCONVERSIONBASEDUNIT(#1,.LENGTHUNIT.,'foot',#3);`;
/** It breaks the same rule, but either its type or its name may be the wrong one. */
const INCURABLE = "#5=IFCSIUNIT(*,.AREAUNIT.,$,.SECOND.);";
const source = spf(`${FOOT}\n${INCURABLE}`, "IFC4");

describe("repair", () => {
  it("lists each change with its instances, and reports what is left", async () => {
    const report = await converted(source, "spf", { repair: true, validate: true });
    expect(report.text).toContain("#1=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);");
    expect(report.repair.changes).toMatchObject([
      { code: "where-rule", rule: "IfcNamedUnit.WR1", count: 1, instances: [{ id: "#4" }], added: [], removed: [] },
    ]);
    expect(report.diagnostics.map(({ id }) => id)).toEqual(["#5"]);
    expect(report.repair.valid).toBe(false);
  });

  it("changes nothing without the option, or for a rule that is ignored", async () => {
    const records = `${FOOT}\n${INCURABLE}`.split("\n");
    expect(await recordsOf(source)).toEqual(records);
    expect(await recordsOf(source, { repair: true, ignore: ["IfcNamedUnit.WR1"] })).toEqual(records);
  });

  it("calls the result valid only if all was checked", async () => {
    const verdict = async (options) =>
      (await converted(spf(FOOT, "IFC4"), "spf", { repair: true, ...options })).repair.valid;
    expect(await verdict({ validate: true })).toBe(true);
    expect(await verdict({ validate: false })).toBeUndefined();
    expect(await verdict({ validate: true, ignore: ["IfcNamedUnit.WR1"] })).toBeUndefined();
  });

  it("lets a strict conversion through if nothing is left", async () => {
    const options = { repair: true, strict: true, validate: true };
    expect((await converted(spf(FOOT, "IFC4"), "xml", options)).diagnostics).toEqual([]);
    expect((await refusal(converted(source, "xml", options))).code).toBe("strict-refused");
  });

  it("gives a repaired copy of a model", async () => {
    const model = await read(source);
    const before = await toSpf(model);
    const result = await repair(model);
    expect(await toSpf(result.model)).toContain("(1,0,0,0,0,0,0)");
    expect(result.kinds).toMatchObject([{ entity: "IfcSIUnit", count: 1 }]);
    expect(await toSpf(model)).toBe(before);
  });

  it("names the instances that it adds", async () => {
    const { changes, left } = await repaired(`${FOOT}\n#5=IFCCONTEXTDEPENDENTUNIT(#1,.USERDEFINED.,'piece');`);
    expect(changes[0].added).toEqual([{ id: "#6", entity: "IfcDimensionalExponents" }]);
    expect(left).toEqual([]);
  });
});

describe("what validate and explain say of it", () => {
  it("counts the errors that would be mended, not those whose rule has a cure", async () => {
    for (const input of [source, await read(source)]) {
      const report = await validate(input);
      expect(errorsOf(report)).toEqual(["IfcNamedUnit.WR1", "IfcNamedUnit.WR1"]);
      expect(report.kinds.map(({ repairable }) => repairable)).toEqual([1, 0]);
      expect(report.repairable).toBe(1);
    }
  });

  it("says how", async () => {
    expect((await explain("IfcNamedUnit.WR1")).repair).toContain("exponents");
    expect(await explain("duplicate-global-id")).not.toHaveProperty("repair");
  });
});
