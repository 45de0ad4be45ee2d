import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { LEVELS_TAKEN } from "../../src/xml/events.js";
import { outcomesOf, pretendedThreads, withCuts } from "../support/threads.js";
import { filesIn, nameOf } from "./shared.js";

const files = filesIn("corpus", /\.(ifc|ifcxml|xml)$/i).filter((file) => {
  const { size } = statSync(file);
  return size > 20_000 && size < 400_000;
});
const some = (pattern, count) => {
  const all = files.filter((file) => pattern.test(file));
  return all.filter((_, i) => i % Math.ceil(all.length / count) === 0);
};

test.each([
  ["SPF", some(/\.ifc$/i, 12)],
  ["XML", some(/xml$/i, 30)],
])("other programs' %s gives the same in parts as on one thread", async (_, chosen) => {
  expect(chosen.length).toBeGreaterThan(8);
  for (const file of chosen) {
    const bytes = readFileSync(file);
    // That limit also turns the fast path of reading XML off, for the documents that are within it.
    const general = await outcomesOf(bytes, { jobs: 1, limits: { xmlDepth: LEVELS_TAKEN } });
    const alone = general.verdict.refused ? await outcomesOf(bytes, { jobs: 1 }) : general;
    const shared = await withCuts(pretendedThreads, bytes.length >> 3, () => outcomesOf(bytes, { jobs: 2 }));
    expect(shared, nameOf(file)).toEqual(alone);
  }
});
