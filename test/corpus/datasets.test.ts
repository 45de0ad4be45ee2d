import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { objects, validate } from "../../src/node/index.js";
import { attached, usesOf } from "../support/datasets.js";
import { meshesOf } from "./meshes.js";
import { shared } from "./shared.js";

test.each(["conforming/buildings/Ifc2x3_Duplex_Architecture.ifc", "faulty/buildings/Ifc4_SampleHouse.ifc"])(
  "with datasets as documents, web-ifc draws the same meshes, and there is no new error: %s",
  async (name) => {
    const model = readFileSync(shared(`corpus/spf/${name}`));
    const { objects: elements } = await objects(model, { entity: "IfcElement" });
    const rows = elements.map(
      ({ globalId }, i) => `${globalId},Survey,https://example.org/a.csv,${i % 2 ? `row=${i}` : ""}`,
    );
    const { bytes } = await attached(model, ["GlobalId,Dataset,Location,Filter", ...rows].join("\n"), {
      asDocuments: true,
    });
    expect(await usesOf(bytes)).toHaveLength(elements.length);
    const meshes = meshesOf(model);
    expect(Object.keys(meshes).length).toBeGreaterThan(20);
    expect(meshesOf(bytes)).toEqual(meshes);
    const kindsOf = async (source) =>
      (await validate(source, { profile: "buildingsmart" })).kinds.map(
        ({ code, rule, entity, count }) => `${code} ${rule} ${entity} ${count}`,
      );
    // In IFC2X3 nothing points at a document that objects have through its references.
    const known = [
      ...(await kindsOf(model)),
      ...(/2x3/.test(name) ? ["profile-warning IFC106 IfcDocumentInformation 1"] : []),
    ];
    expect(known).toEqual(expect.arrayContaining(await kindsOf(bytes)));
  },
);
