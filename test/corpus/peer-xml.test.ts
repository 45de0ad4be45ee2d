import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { converted } from "../support/models.js";
import { filesIn } from "./shared.js";

test.each(filesIn("corpus/peer-xml", /\.ifcxml$/).map((file) => [basename(file), file]))(
  "%s converts without an option, and keeps every GlobalId",
  async (_, file) => {
    const source = readFileSync(file, "utf8");
    const { text } = await converted(source, "spf");
    const globalIds = Array.from(source.matchAll(/ GlobalId="(.*?)"/g), ([, id]) => id);
    expect(globalIds.length).toBeGreaterThan(0);
    expect(globalIds.filter((id) => !text.includes(`('${id}'`))).toEqual([]);
  },
);
