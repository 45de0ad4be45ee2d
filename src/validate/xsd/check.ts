import { IdIndex } from "../../bytes/id-index.js";
import { LargeMap } from "../../bytes/large-map.js";
import { fail } from "../../diagnostics/error.js";
import type { Limits } from "../../diagnostics/limits.js";
import { CONTAINER_ELEMENTS } from "../../schema/xml-names.js";
import type { StartTag } from "../../xml/events.js";
import { numberInId } from "../../xml/read/ids.js";
import { type Batch, Batcher, elementOfTag, type SourceElement } from "./batches.js";
import type { EngineError, XsdEngine } from "./engine.js";
import type { Grammar } from "./grammar.js";
import { locateErrors } from "./locate.js";
import { type Complaint, parseComplaint, plainWords } from "./messages.js";

/** The size in characters at which a batch is cut. */
const BATCH_LENGTH = 4 * 2 ** 20;

export interface XsdFinding {
  complaint: Complaint;
  /** From the root to the faulty element. */
  path: SourceElement[];
}

export interface XsdResult {
  findings: XsdFinding[];
  /** False if an element was too large to validate. */
  complete: boolean;
}

export interface XsdCheckOptions {
  grammar: Grammar;
  engine: XsdEngine;
  limits: Limits;
  batchLength?: number;
}

/** Validates a document against an XSD while it streams past, in batches, with the verdict of the whole. */
export class XsdCheck {
  private readonly batcher: Batcher;
  private readonly running: { batch: Batch; errors: Promise<EngineError[]>; repeatedIds: XsdFinding[] }[] = [];
  private readonly result: XsdResult = { findings: [], complete: true };
  // For each id, the batch that defines it. libxml2 finds the repeats within one batch.
  private readonly numberedIds = new IdIndex();
  private readonly otherIds = new LargeMap<string, number>();
  private repeatedIds: XsdFinding[] = [];
  /** After an element that the root does not allow, libxml2 passes over the rest of the document. */
  private stopped = false;

  constructor(private readonly options: XsdCheckOptions) {
    const length = options.grammar.batchable ? (options.batchLength ?? BATCH_LENGTH) : Infinity;
    this.batcher = new Batcher(length, options.limits.valueBytes + 2 * BATCH_LENGTH, (batch) => this.start(batch));
  }

  /** Before the tokenizer gets the same text. */
  feed(text: Uint8Array): void {
    this.batcher.feed(text);
  }

  open(tag: StartTag): void {
    this.batcher.open(tag);
    const id = tag.attribute("id");
    if (id !== undefined) this.noteId(id, tag);
  }

  /** Waits until the engine has room for another batch. */
  async keepUp(): Promise<void> {
    while (this.running.length > this.options.engine.lanes) await this.settleOldest();
  }

  async finish(): Promise<XsdResult> {
    this.batcher.finish();
    while (this.running.length > 0) await this.settleOldest();
    return { ...this.result, complete: !this.batcher.overflowed };
  }

  private noteId(id: string, tag: StartTag): void {
    const number = numberInId(id);
    const element = number < 0 ? elementOfTag(tag) : undefined;
    const batch = element ? (this.otherIds.get(element.id as string) ?? -1) : this.numberedIds.get(number);
    if (batch < 0 && element) this.otherIds.add(element.id as string, this.batcher.count);
    else if (batch < 0) this.numberedIds.add(number, this.batcher.count);
    else if (batch < this.batcher.count && !this.batcher.overflowed) {
      const message = `Element '${tag.name.local}', attribute 'id': '${id}' is not a valid value of the atomic type 'xs:ID'.`;
      this.repeatedIds.push({ complaint: parseComplaint(message), path: [elementOfTag(tag)] });
    }
  }

  private start(batch: Batch): void {
    if (this.stopped) return;
    const errors = this.validate(batch, batch.document);
    // A failure is met when this batch's turn comes, or never if the job ends first.
    errors.catch(() => {});
    this.running.push({ batch, errors, repeatedIds: this.repeatedIds });
    this.repeatedIds = [];
  }

  private async validate({ used }: Batch, document: string): Promise<EngineError[]> {
    const { engine, grammar } = this.options;
    const { compiled, errors } = await engine.validate({ ...grammar.narrowedTo(used), document });
    if (!compiled) fail("xsd-unusable", {}, `it does not compile. ${plainWords(errors[0]?.message ?? "")}`);
    return errors;
  }

  private async settleOldest(): Promise<void> {
    const { batch, errors, repeatedIds } = this.running.shift() as (typeof this.running)[number];
    const all = (await errors).map(({ line, message }, index) => ({ line, index, complaint: parseComplaint(message) }));
    if (this.stopped) return;
    const fresh = all.filter(({ line, complaint }, i) => {
      const before = all[i - 1];
      // Line 1 repeats the root's start tag, whose XML attributes the first batch has already judged.
      if (line === 1 && (complaint.attribute !== undefined || complaint.problem.includes("attribute"))) return false;
      return !(before?.line === line && isEcho(before.complaint, complaint));
    });
    const last = fresh.at(-1);
    const paths =
      fresh.length === 0 ? [] : await locateErrors(batch, fresh, (document) => this.validate(batch, document));
    for (const [i, { complaint }] of fresh.entries())
      this.result.findings.push({ complaint, path: paths[i] as SourceElement[] });
    const parent = last?.complaint.code === "xsd-unexpected-element" ? (paths.at(-1)?.at(-2)?.name ?? "") : undefined;
    this.stopped = parent !== undefined && (parent === "" || CONTAINER_ELEMENTS.includes(parent));
    for (const finding of repeatedIds) this.result.findings.push(finding);
  }
}

/** libxml2 follows some errors with a vaguer one about the same value or element. */
function isEcho(first: Complaint, second: Complaint): boolean {
  if (first.element !== second.element) return false;
  if (/^The type definition is absent/.test(second.problem)) return true;
  if (first.code === "xsd-invalid-type")
    return first.attribute === "type" && second.attribute === undefined && second.code === first.code;
  const vague =
    /is not a valid value of the (local )?list type/.test(second.problem) ||
    (first.problem.startsWith("[facet") && !second.problem.startsWith("[facet"));
  return (
    first.code === "xsd-invalid-value" && second.code === first.code && first.attribute === second.attribute && vague
  );
}
