// The program of a thread that runs an `OutputCheck`. The engine stays with the main thread, which owns its processes.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { prepareForTransfers } from "../bytes/shared.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { IfcError } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { checkOutputHere, type XsdResult } from "../validate/xsd/check.js";
import type { EngineName, XsdOutcome, XsdTask } from "../validate/xsd/engine.js";
import type { PackedFindings } from "../validate/xsd/findings.js";
import { ownGrammar } from "../validate/xsd/grammar.js";
import type { XsdNode } from "../xsd/nodes.js";

export interface ThreadSetup {
  files: readonly XsdNode[];
  engine: EngineName;
  limits: Limits;
}

export type ToThread = { chunk: Uint8Array<ArrayBuffer> } | { outcome: XsdOutcome } | { end: true };

/** Each chunk's buffer comes back once it is read. There is one task out at a time. */
export type FromThread =
  | { spare: ArrayBuffer }
  | { task: XsdTask }
  | { result: Omit<XsdResult, "findings">; findings: PackedFindings }
  | { failure: Diagnostic };

prepareForTransfers();
const port = parentPort as MessagePort;
const send = (message: FromThread, ...transfer: ArrayBuffer[]) => port.postMessage(message, transfer);
const { files, engine, limits } = workerData as ThreadSetup;
let answer: (outcome: XsdOutcome) => void;
const validate = (task: XsdTask) =>
  new Promise<XsdOutcome>((resolve) => {
    answer = resolve;
    send({ task });
  });
const check = checkOutputHere({
  grammar: ownGrammar(files),
  engine: { name: engine, lanes: 1, validate },
  limits,
  exhaustive: false,
});

async function read(chunk: Uint8Array<ArrayBuffer>): Promise<void> {
  await check.push(chunk);
  send({ spare: chunk.buffer }, chunk.buffer);
}

async function finish(): Promise<void> {
  const { findings, ...result } = await check.finish();
  const packed = findings.pack();
  const arrays = [packed.values, ...packed.columns, ...packed.elements.columns];
  send({ result, findings: packed }, ...arrays.map(({ buffer }) => buffer as ArrayBuffer));
}

let turn = Promise.resolve();
port.on("message", (message: ToThread) => {
  if ("outcome" in message) return answer(message.outcome);
  turn = turn.then(() => ("chunk" in message ? read(message.chunk) : finish()));
  turn.catch((error) => {
    if (!(error instanceof IfcError)) throw error;
    send({ failure: error.diagnostics[0] as Diagnostic });
  });
});
