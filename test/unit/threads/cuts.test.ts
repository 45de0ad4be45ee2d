import { afterEach, describe, expect, it, vi } from "vitest";
import { SpfReader } from "../../../src/spf/reader.js";
import { XmlReader } from "../../../src/xml/read/reader.js";
import { spfDocument, writtenDocument, xmlDocument } from "../../support/awkward-documents.js";
import { randomSource } from "../../support/random.js";
import { outcomesOf, pretendedThreads, withCuts } from "../../support/threads.js";

const SEEDS = Number(process.env.FUZZ_RUNS ?? 16);

afterEach(() => vi.restoreAllMocks());

describe("cutting a document anywhere gives the bytes and findings of one thread", () => {
  it.each([
    ["SPF", SpfReader, spfDocument],
    ["flat XML", XmlReader, (seed) => xmlDocument(seed, false)],
    ["nested XML", XmlReader, (seed) => xmlDocument(seed, true)],
    ["XML with exact notes", XmlReader, writtenDocument],
  ])("%s", async (_, reader, make) => {
    const adopt = vi.spyOn(reader.prototype, "adopt");
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { below, pick } = randomSource(seed + 1000);
      const bytes = Buffer.from(await make(seed));
      const options = pick([{}, {}, { maxFindings: 2 }, { lossy: false }, { limits: { xmlDepth: 9 } }]);
      const alone = await outcomesOf(bytes, { ...options, jobs: 1 });
      const shared = () => outcomesOf(bytes, { ...options, jobs: 2 + below(3) });
      expect(await withCuts(pretendedThreads, 300 + below(1500), shared), `seed ${seed}`).toEqual(alone);
    }
    // Right guesses were met, and wrong ones too, except in what we write.
    const verdicts = adopt.mock.results.map(({ value }) => value);
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(SEEDS * 5);
    if (make !== writtenDocument) expect(verdicts).toContain(false);
  });
});
