import { expect, test } from "vitest";
import { diff } from "../../../src/node/index.js";
import { refusal, spf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

// A model is a list of { kind, x, to }, where `to` holds positions in that list.
const KINDS = {
  point: { write: (_, x) => `IFCCARTESIANPOINT((${x.toFixed(2)}))` },
  list: { write: (to) => `IFCPOLYLINE((${to}))` },
  set: { write: (to) => `IFCGEOMETRICSET((${to}))`, unordered: true },
  solid: { write: (to, x) => `IFCSPHERE(${to},${x.toFixed(2)})` },
};

function shuffled(items, random) {
  const rest = [...items];
  return items.map(() => rest.splice(random.below(rest.length), 1)[0]);
}

/** With new ids, and its instances and the members of its sets in a new order. */
function written(model, random) {
  const ids = shuffled(
    model.map((_, i) => `#${i + 1}`),
    random,
  );
  const records = model.map(({ kind, x, to }, i) => {
    const { write, unordered } = KINDS[kind];
    const targets = (unordered ? shuffled(to, random) : to).map((target) => ids[target]);
    return `${ids[i]}=${write(targets, x)};`;
  });
  return spf(shuffled(records, random).join("\n"));
}

/** Tries every pairing, and gives one up as soon as a pair with all its targets placed disagrees. */
function bruteForce(a, b, tolerance = 0) {
  const partners = [];
  const agrees = ({ kind, x, to }, other) => {
    if (kind !== other.kind || Math.abs(x - other.x) > tolerance || to.length !== other.to.length) return false;
    const placed = to.filter((target) => target < partners.length);
    if (placed.length < to.length) return placed.every((target) => other.to.includes(partners[target]));
    const inOrder = (targets) => String(KINDS[kind].unordered ? targets.toSorted() : targets);
    return inOrder(to.map((target) => partners[target])) === inOrder(other.to);
  };
  const extend = () =>
    partners.length === a.length ||
    b.some((_, candidate) => {
      if (partners.includes(candidate)) return false;
      partners.push(candidate);
      if (partners.every((partner, i) => agrees(a[i], b[partner])) && extend()) return true;
      partners.pop();
      return false;
    });
  return a.length === b.length && extend();
}

/** Copies of one small structure, and a few instances that refer to any of them. */
function twins(random, nextValue = () => 0) {
  const size = 1 + random.below(3);
  const instance = (bound) => {
    const kind = random.pick(Object.keys(KINDS));
    const count = { point: 0, solid: 1 }[kind] ?? 1 + random.below(2);
    return { kind, x: 0, to: Array.from({ length: count }, () => random.below(bound)) };
  };
  const pattern = Array.from({ length: size }, () => instance(size));
  const model = [];
  while (model.length + size <= 6) {
    const start = model.length;
    model.push(...pattern.map(({ kind, to }) => ({ kind, x: 0, to: to.map((target) => start + target) })));
  }
  const copied = model.length;
  for (let more = 1 + random.below(2); more > 0; more--) model.push(instance(copied));
  return model.map((one) => (["point", "solid"].includes(one.kind) ? { ...one, x: nextValue() } : one));
}

function redirected(model, random) {
  const copy = structuredClone(model);
  const holders = copy.filter(({ to }) => to.length > 0);
  const { to } = holders.length > 0 ? random.pick(holders) : { to: [] };
  if (to.length > 0) to[random.below(to.length)] = random.below(copy.length);
  return copy;
}

/** Every instance has the same number of references to it and from it, so none can be told from another by counting. */
function regular(random, size, degree) {
  const positions = Array.from({ length: size }, (_, i) => i);
  const rounds = Array.from({ length: degree }, () => shuffled(positions, random));
  return positions.map((i) => ({ kind: "set", x: 0, to: rounds.map((round) => round[i]) }));
}

async function verdicts(runs, make, tolerance = 0) {
  const seen = { true: 0, false: 0 };
  for (let seed = 1; seed <= runs; seed++) {
    const random = randomSource(seed);
    const [a, b] = make(random);
    const expected = bruteForce(a, b, tolerance);
    const report = await diff(written(a, random), written(b, random), { tolerance });
    expect(report.same, `seed ${seed}`).toBe(expected);
    expect(report.differences.length > 0, `seed ${seed}`).toBe(!expected);
    for (const { attributes } of report.differences) expect(attributes, `seed ${seed}`).not.toEqual([]);
    seen[expected]++;
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(runs / 10);
}

test("with one reference redirected among equal twins, the verdict is that of trying every pairing", () =>
  verdicts(400, (random) => {
    const model = twins(random);
    return [model, redirected(model, random)];
  }));

test("so it is where every instance looks like every other", () =>
  verdicts(300, (random) => {
    const [size, degree] = [4 + random.below(4), 1 + random.below(2)];
    const model = regular(random, size, degree);
    return [model, random.below(2) ? model : regular(random, size, degree)];
  }));

test("so it is within a tolerance, where a real may agree with two that do not agree", () =>
  verdicts(
    250,
    (random) => {
      const model = twins(random, () => random.below(4));
      const moved = ({ kind, x, to }) => ({
        kind,
        to,
        x: ["point", "solid"].includes(kind) ? x + random.below(4) - 1 : x,
      });
      return [model, model.map(moved)];
    },
    1.25,
  ));

const rings = (sizes) => {
  const model = [];
  for (const size of sizes) {
    const start = model.length;
    for (let i = 0; i < size; i++) model.push({ kind: "list", x: 0, to: [start + ((i + 1) % size)] });
  }
  return model;
};

test("many rings of twins are matched one by one", async () => {
  const random = randomSource(1);
  const sizes = Array.from({ length: 300 }, (_, i) => 2 + (i % 7));
  const same = async (a, b) => (await diff(written(rings(a), random), written(rings(b), random))).same;
  expect(await same(sizes, sizes)).toBe(true);
  expect(await same([...sizes, 10, 10], [...sizes, 20])).toBe(false);
});

test("the far end of a long chain of twins counts", async () => {
  const random = randomSource(2);
  const chain = (shortcut) =>
    Array.from({ length: 5000 }, (_, i) => ({ kind: "set", x: 0, to: i === 0 ? [] : [i === 4999 ? shortcut : i - 1] }));
  expect((await diff(written(chain(2000), random), written(chain(2000), random))).same).toBe(true);
  expect((await diff(written(chain(2000), random), written(chain(2001), random))).same).toBe(false);
});

test("a search that gives up has no verdict", async () => {
  // Pairs of twins that each refer to the next pair lead to rings, which only the search tells apart.
  const ladderTo = (sizes) => {
    const model = rings(sizes);
    for (let below = model.map((_, i) => i); model.length < 1000; below = [model.length - 2, model.length - 1])
      model.push({ kind: "set", x: 0, to: below }, { kind: "set", x: 0, to: below });
    const ids = model.map((_, i) => `#${i + 1}`);
    const records = model.map(({ kind, to }, i) => `${ids[i]}=${KINDS[kind].write(to.map((target) => ids[target]))};`);
    return spf(records.reverse().join("\n"));
  };
  expect((await refusal(diff(ladderTo([6]), ladderTo([3, 3])))).code).toBe("diff-undecided");
});
