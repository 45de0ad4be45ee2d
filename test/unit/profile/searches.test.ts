import fc from "fast-check";
import { expect, test } from "vitest";
import { guid, spf } from "../../support/models.js";
import { checked, findingsOf } from "./support.js";

const seeded = { seed: 11, numRuns: 60 };
const ids = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);

function polyLoop(points) {
  const records = points.map((point, at) => `#${at + 2}=IFCCARTESIANPOINT((${point.map((it) => it.toFixed(9))}));`);
  return spf(`#1=IFCPOLYLOOP((${ids(points.length, 2).map((id) => `#${id}`)}));\n${records.join("\n")}`, "IFC4");
}

function groups(count, memberships) {
  const assignments = memberships.map(
    ([group, member], at) =>
      `#${count + at + 1}=IFCRELASSIGNSTOGROUP('${guid(count + at + 1)}',$,$,$,(#${member}),$,#${group});`,
  );
  return spf([...ids(count).map((id) => `#${id}=IFCGROUP('${guid(id)}',$,$,$,$);`), ...assignments].join("\n"), "IFC4");
}

test("the grid finds close points in a long loop just when comparing all pairs does", async () => {
  const coordinate = fc.integer({ min: -100, max: 100 }).map((steps) => steps * 1.1e-6);
  const outcomes = new Set();
  const far = ids(40).map((x) => [x, 0, 0]);
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(coordinate, coordinate, coordinate),
      fc.tuple(coordinate, coordinate, coordinate),
      async (point, offset) => {
        const other = point.map((it, axis) => it + offset[axis] / 11);
        const isClose = Math.hypot(...offset) / 11 < 1e-5;
        outcomes.add(isClose);
        expect((await findingsOf("GEM111", polyLoop([point, ...far, other]))).length).toBe(isClose ? 1 : 0);
      },
    ),
    seeded,
  );
  expect(outcomes.size).toBe(2);
});

test("the groups that are reported are those that can reach themselves", async () => {
  const group = fc.integer({ min: 1, max: 7 });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(group, group), { maxLength: 10 }), async (memberships) => {
      const reachesItself = (start) => {
        const reached = new Set(memberships.flatMap(([from, to]) => (from === start ? to : [])));
        for (const node of reached) for (const [from, to] of memberships) if (from === node) reached.add(to);
        return reached.has(start);
      };
      const found = (await findingsOf("GRP001", groups(7, memberships))).map(({ id }) => id);
      expect(found.sort()).toEqual(ids(7).flatMap((id) => (reachesItself(id) ? `#${id}` : [])));
    }),
    seeded,
  );
});

test("a cycle far longer than the stack is deep is found", async () => {
  const ring = ids(15_000).map((id) => [id, (id % 15_000) + 1]);
  expect(await findingsOf("GRP001", groups(15_000, ring), { maxFindings: 5 })).not.toEqual([]);
});

test("the rules on faces stop, and say so, where sharing would make their work quadratic", async () => {
  const faces = ids(2500, 3000).map((id) => `#${id}=IFCFACE((#2999));`);
  const text = polyLoop(ids(2500).map((x) => [x, x * x, 0])).replace(
    "#1=",
    `#2999=IFCFACEOUTERBOUND(#1,.T.);\n${faces.join("\n")}\n#1=`,
  );
  const { kinds } = await checked(text, { skip: ["where"] });
  expect(kinds.filter(({ code }) => code === "profile-incomplete")).toMatchObject([{ count: 1 }]);
});
