import { afterEach, describe, expect, it, vi } from "vitest";
import { editionNamed } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { LEVELS_TAKEN } from "../../../src/xml/events.js";
import { PlainInstances } from "../../../src/xml/read/plain-instances.js";
import { writtenDocument, xmlDocument } from "../../support/awkward-documents.js";
import { breakXml } from "../../support/break-xml.js";
import { everyEntity } from "../../support/every-entity.js";
import { converted } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { outcomesOf } from "../../support/threads.js";

const SEEDS = Number(process.env.FUZZ_RUNS ?? 12);
/** With so little room to nest, the tokenizer offers no element to a fast path. */
const GENERAL = { limits: { xmlDepth: LEVELS_TAKEN } };

/** Each comes close to the usual spelling. */
const NEAR_MISSES = [
  [/ pos="\d+"/g, ' pos="7"'],
  [/ ref="i/g, ' ref="i0'],
  [/ id="i/g, ' id="i2147483'],
  [/ id="i\d+"/g, ""],
  [/ id="i\d+"/g, "$&$&"],
  [/ [A-Z]\w+="[^"]*"/g, "$&$&"],
  [/ [A-Z]\w+="/g, "$& "],
  [/"true"/g, '"false"'],
  [/<(\w+)>[^]*?<\/\1>/g, "$&$&"],
  [/<(\w+)>[^]*?<\/\1>/g, "<$1></$1>"],
  [/<\/\w+>/g, "</Other>"],
  [/-wrapper>/g, "$&]]>"],
  [/>\n/g, ">\r\n\n"],
  [/<[A-Z]\w+/g, '$& xmlns:xsi="urn:other"'],
];

function nearMiss(text, seed) {
  const { pick } = randomSource(seed);
  const [pattern, replacement] = pick(NEAR_MISSES.filter(([pattern]) => text.search(pattern) >= 0));
  const { index, 0: match } = pick([...text.matchAll(pattern)]);
  return (
    text.slice(0, index) + match.replace(new RegExp(pattern.source), replacement) + text.slice(index + match.length)
  );
}

async function expectSame(text, label) {
  expect(await outcomesOf(text, {}), label).toEqual(await outcomesOf(text, GENERAL));
}

const takenBy = (spy) => spy.mock.results.filter(({ value }) => value >= 0).length;

afterEach(() => vi.restoreAllMocks());

describe("the fast path of reading XML gives the model and the findings of the general code", () => {
  it.each(["IFC2X3", "IFC4X3"])("for every entity of %s", async (name) => {
    const { text, count } = everyEntity(await loadSchema(editionNamed(name)), 1);
    const document = (await converted(text, "xml")).text;
    const read = vi.spyOn(PlainInstances.prototype, "read");
    await outcomesOf(document, GENERAL);
    expect(read).not.toHaveBeenCalled();
    await expectSame(document);
    expect(takenBy(read)).toBeGreaterThan(count / 5);
  });

  it("for documents that are nearly plain", async () => {
    const read = vi.spyOn(PlainInstances.prototype, "read");
    for (let seed = 1; seed <= SEEDS; seed++) {
      const written = await writtenDocument(seed);
      await expectSame(xmlDocument(seed, seed % 2 === 0), `seed ${seed}`);
      await expectSame(breakXml(written, seed), `seed ${seed}`);
      for (let edit = 0; edit < 4; edit++) await expectSame(nearMiss(written, 4 * seed + edit), `seed ${seed}`);
    }
    expect(takenBy(read)).toBeGreaterThan(SEEDS * 100);
  });
});
