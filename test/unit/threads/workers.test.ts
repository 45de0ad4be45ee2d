import { openAsBlob, readdirSync, writeFileSync } from "node:fs";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { convert, validate } from "../../../src/node/index.js";
import { fileSource } from "../../../src/node/input-file.js";
import { writeWhole } from "../../../src/node/output-file.js";
import { workerThreads } from "../../../src/node/threads.js";
import { XmlReader } from "../../../src/xml/read/reader.js";
import { scratch } from "../../support/command.js";
import { converted, guid, refusal, spf } from "../../support/models.js";
import { outcomesOf, pretendedThreads, withCuts } from "../../support/threads.js";

const PART_BYTES = 20_000;
/** Every 50th wall has a GlobalId that is too short. */
const wall = (n) => `#${2 * n}=IFCWALL('${n % 50 ? guid(n) : n}',$,'Wall ${n}',$,$,#${2 * n + 1},$,$,$);
#${2 * n + 1}=IFCLOCALPLACEMENT($,#1);`;
const SPF = Buffer.from(
  spf(`#1=IFCAXIS2PLACEMENT3D($,$,$);\n${Array.from({ length: 1500 }, (_, i) => wall(i + 1)).join("\n")}`, "IFC4"),
);
const XML = (await converted(SPF, "xml")).bytes;

const workers = [];
const note = (worker) => workers.push(worker);
process.on("worker", note);
afterAll(() => process.off("worker", note));

afterEach(() => {
  vi.restoreAllMocks();
  // A worker's id is -1 once it has ended.
  expect(workers.splice(0).filter(({ threadId }) => threadId !== -1)).toEqual([]);
});

/** Real threads, which get a question that they fail on in place of a later one. */
const failingAt = (task, nth) => ({
  ...workerThreads,
  start(...listeners) {
    const thread = workerThreads.start(...listeners);
    let left = nth;
    const spoilt = (question) => (question.task === task && --left === 0 ? { task, input: null } : question);
    return { ...thread, post: (question, transfer) => thread.post(spoilt(question), transfer) };
  },
});

describe("worker threads", () => {
  it.each([
    ["SPF", SPF],
    ["XML", XML],
  ])("give the bytes and findings of one thread for %s, the XSD's included", async (_, bytes) => {
    const alone = await outcomesOf(bytes, { jobs: 1 }, true);
    expect(workers).toEqual([]);
    expect(alone.xml.diagnostics.map(({ check }) => check)).toContain("xsd");
    expect(await withCuts(workerThreads, PART_BYTES, () => outcomesOf(bytes, { jobs: 3 }, true))).toEqual(alone);
    expect(workers.length).toBeGreaterThanOrEqual(6);
  });

  it("read a file and a Blob in parts", async () => {
    const path = scratch()("walls.xml");
    writeFileSync(path, XML);
    const { text } = await converted(XML, "spf");
    for (const source of [await fileSource(path), await openAsBlob(path)]) {
      const adopt = vi.spyOn(XmlReader.prototype, "adopt").mockClear();
      expect((await withCuts(workerThreads, PART_BYTES, () => converted(source, "spf", { jobs: 2 }))).text).toBe(text);
      expect(adopt).toHaveReturnedWith(true);
    }
  });

  it("are not started for a small model", async () => {
    await converted(SPF, "xml", { jobs: 4, validate: true });
    expect(workers).toEqual([]);
  });

  it("need not be waited for", async () => {
    const shared = () => outcomesOf(XML, { jobs: 2 });
    expect(await withCuts(pretendedThreads, 5000, shared, { waits: false })).toEqual(
      await outcomesOf(XML, { jobs: 1 }),
    );
  });

  it.each([
    ["read", 3],
    ["startWriting", 1],
    ["write", 3],
  ])("leave their work to the job when they fail in %s", async (task, nth) => {
    const work = (jobs) => converted(SPF, "xml", { jobs }).then(({ bytes, ...rest }) => rest);
    expect(await withCuts(failingAt(task, nth), PART_BYTES, () => work(2))).toEqual(await work(1));
  });

  it.each(["read", "structure", "write"])(
    "end when the job is aborted in the phase %s, with no file left",
    async (phase) => {
      const path = scratch();
      const controller = new AbortController();
      const onProgress = (progress) => progress.phase === phase && controller.abort(new Error("enough"));
      const options = { to: "spf", jobs: 3, signal: controller.signal, onProgress };
      const work = () => writeWhole(path("out.ifc"), (write) => convert(XML, write, options));
      await expect(withCuts(workerThreads, PART_BYTES, work)).rejects.toThrow("enough");
      expect(readdirSync(path())).toEqual([]);
      expect(workers).toHaveLength(2);
    },
  );

  it("end when validating is aborted, or the sink fails", async () => {
    const controller = new AbortController();
    const options = { jobs: 2, signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) };
    await expect(withCuts(workerThreads, PART_BYTES, () => validate(XML, options))).rejects.toThrow("enough");
    let chunks = 0;
    const sink = () => (++chunks === 3 ? Promise.reject(new Error("full")) : undefined);
    await expect(withCuts(workerThreads, PART_BYTES, () => convert(SPF, sink, { to: "xml", jobs: 2 }))).rejects.toThrow(
      "full",
    );
  });

  it("come in whole numbers from 1", async () => {
    expect((await refusal(() => converted(SPF, "xml", { jobs: 0 }))).code).toBe("invalid-option");
  });
});
