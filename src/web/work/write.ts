import type { Sink } from "../../job/sink.js";
import { convert } from "../../operations/convert.js";
import type { Work } from "./work.js";

async function intoBlob<T>(write: (sink: Sink) => Promise<T>): Promise<{ output: Blob; report: T }> {
  const parts: Blob[] = [];
  const report = await write((chunk) => parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])));
  return { output: new Blob(parts), report };
}

/** The page has already validated the file, but not what a migration or a repair makes of it. */
export const convertModel: Work<"convert"> = (file, reading, options) => {
  const validate = options.toSchema !== undefined || options.repair === true;
  return intoBlob((sink) => convert(file, sink, { ...reading, ...options, validate }));
};

export const attachTable: Work<"attach"> = async (file, reading, { table, ...options }) => {
  const { attach } = await import("../../operations/attach.js");
  return intoBlob((sink) => attach(file, table, sink, { ...reading, ...options }));
};
