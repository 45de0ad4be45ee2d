import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { editionNamed } from "../../src/schema/editions.js";
import { loadSchema } from "../../src/schema/load.js";
import { throughSpf } from "../support/spf-paths.js";
import { filesIn, nameOf } from "./shared.js";

test.each(["spf", "verdicts/structure", "verdicts/where"])(
  "the fast and general paths of SPF agree on corpus/%s",
  async (folder) => {
    const files = filesIn(`corpus/${folder}`);
    expect(files.length).toBeGreaterThan(10);
    for (const file of files) {
      const bytes = readFileSync(file);
      const declared = /FILE_SCHEMA[\s(]*'(\w+)/.exec(bytes.toString("latin1"))?.[1];
      const schema = await loadSchema(editionNamed(declared ?? "") ?? editionNamed("IFC4"));
      expect(throughSpf(bytes, schema, true), nameOf(file)).toEqual(throughSpf(bytes, schema, false));
    }
  },
);
