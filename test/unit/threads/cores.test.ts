import { afterEach, describe, expect, it, vi } from "vitest";
import { processEngine } from "../../../src/node/engine-pool.js";
import { validate } from "../../../src/node/index.js";
import { checkOutputHere } from "../../../src/validate/xsd/check.js";
import { guid, xml } from "../../support/models.js";
import { pretendedThreads, withCuts } from "../../support/threads.js";

const walls = (count, content = "") =>
  Buffer.from(
    xml(
      Array.from({ length: count }, (_, i) => `<IfcWall GlobalId="${guid(i)}" Description="${content}"/>`).join("\n"),
    ),
  );

const engine = await processEngine();
const usual = { lanes: engine.lanes, checkAside: engine.checkAside };

afterEach(() => {
  vi.restoreAllMocks();
  Object.assign(engine, usual);
});

describe("`jobs` bounds the cores that a job keeps busy", () => {
  it.each([
    { cores: 8, jobs: 2, helpers: 0 },
    { cores: 8, jobs: 4, helpers: 2 },
    { cores: 8, jobs: 5, helpers: 3 },
    { cores: 2, jobs: 2, helpers: 1 },
  ])("$jobs of $cores leave $helpers helpers beside the thread of the XSD check", async ({ cores, jobs, helpers }) => {
    const document = walls(300);
    const alone = await validate(document, { jobs: 1 });
    const checkAside = vi.fn(async (options) => checkOutputHere(options));
    Object.assign(engine, { checkAside });
    const busy = new Set();
    const start = (onAnswer) => {
      const thread = pretendedThreads.start(onAnswer);
      const post = (question) => {
        busy.add(thread);
        thread.post(question);
      };
      return { ...thread, post };
    };
    expect(await withCuts({ cores: () => cores, start }, 1000, () => validate(document, { jobs }))).toEqual(alone);
    expect(checkAside).toHaveBeenCalledOnce();
    expect(busy.size).toBe(helpers);
  });

  it.each([1, 2])("libxml2 works on %i batches at once with as many jobs", async (jobs) => {
    let [running, most, isRead] = [0, 0, false];
    Object.assign(engine, { lanes: 2 });
    vi.spyOn(engine, "validate").mockImplementation(async () => {
      most = Math.max(most, ++running);
      // Both batches are ready before the first ends.
      await vi.waitUntil(() => isRead, { timeout: 20_000 });
      running--;
      return { compiled: true, errors: [] };
    });
    const onProgress = ({ phase }) => {
      isRead ||= phase !== "read";
    };
    await validate(walls(60, "x".repeat(100_000)), { jobs, exhaustive: true, onProgress });
    expect(most).toBe(jobs);
  });
});
