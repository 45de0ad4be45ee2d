import { createReadStream } from "node:fs";
import { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { convert, read } from "../../../src/node/index.js";
import { converted, sample, spf } from "../../support/models.js";

const text = sample("tunnel.ifc");
const large = spf(Array.from({ length: 40_000 }, (_, i) => `#${i + 1}=IFCCARTESIANPOINT((${i}.,0.));`).join("\n"));
const plain = { to: "xml", validate: false };

test.each([
  ["bytes", () => new TextEncoder().encode(text)],
  ["an ArrayBuffer", () => new TextEncoder().encode(text).buffer],
  ["a Blob", () => new Blob([text])],
  ["a web stream", () => new Blob([text]).stream()],
  ["a Node stream", () => createReadStream("samples/tunnel.ifc", { highWaterMark: 99 })],
  ["a Node stream of strings", () => Readable.from(text.match(/[^]{1,50}/g))],
])("reads %s", async (_, source) => {
  expect((await converted(source(), "xml")).text).toBe(sample("tunnel.ifcxml"));
});

test.each([
  ["web", (take, close) => new WritableStream({ write: take, close })],
  [
    "Node",
    (take, close) =>
      new Writable({ write: (chunk, _, done) => void take(chunk).then(done), final: (done) => done(close()) }),
  ],
])("waits for a slow %s stream, and closes it", async (_, sink) => {
  const events = [];
  const chunks = [];
  const take = async (chunk) => {
    events.push("start");
    await sleep(10);
    chunks.push(chunk);
    events.push("end");
  };
  const onProgress = ({ phase }) => phase === "write" && events.push("next");
  await convert(
    large,
    sink(take, () => void events.push("close")),
    { ...plain, onProgress },
  );
  expect(events.join(" ")).toMatch(/^(start end next ){5,}close$/);
  expect(Buffer.concat(chunks).toString()).toBe((await converted(large, "xml")).text);
});

test("a sink's failure is the job's, and a failed job aborts its sink", async () => {
  const failing = new Writable({ write: (_, __, done) => done(new Error("no room")) });
  await expect(convert(large, failing, plain)).rejects.toThrow("no room");
  await expect(
    convert(large, () => Promise.reject(new Error("no room")), { ...plain, zipEntry: "a.ifcxml" }),
  ).rejects.toThrow("no room");
  const unused = new Writable({ write: (_, __, done) => done() });
  await expect(convert("nonsense", unused, plain)).rejects.toThrow("not an IFC file");
  expect([unused.destroyed, unused.writableEnded]).toEqual([true, false]);
});

test("progress runs through the phases up to their totals", async () => {
  const last = new Map();
  await converted(Buffer.from(large), "xml", {
    validate: true,
    onProgress: ({ phase, done, total }) => last.set(phase, done / total),
  });
  expect([...last]).toEqual([
    ["read", 1],
    ["structure", 1],
    ["where", 1],
    ["write", 1],
  ]);
});

test.each(["read", "structure", "write"])(
  "an abort while in the phase %s ends the job with its reason",
  async (during) => {
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === during && controller.abort(new Error("enough"));
    await expect(converted(large, "xml", { validate: true, signal: controller.signal, onProgress })).rejects.toThrow(
      "enough",
    );
  },
);

test("an abort ends the wait for a stalled stream, and cancels it", async () => {
  const cancel = vi.fn();
  const stalled = new ReadableStream({ cancel });
  await expect(read(stalled, { signal: AbortSignal.timeout(20) })).rejects.toThrow(/timeout/);
  expect(cancel).toHaveBeenCalledOnce();
});

test("a stream is released when its content is refused", async () => {
  for (const start of ["%PDF", "<ifcXML>", "ISO-10303-21;?"]) {
    const endless = new Readable({ read: () => endless.push(start.padEnd(2000)) });
    await expect(read(endless)).rejects.toMatchObject({ code: expect.not.stringMatching("limit-exceeded") });
    await sleep(10);
    expect(endless.destroyed, start).toBe(true);
  }
});
