// Reads the IDS files of a job, in whatever encoding they come, and checks a model against them.
import { concatBytes, utf8 } from "../bytes/byte-writer.js";
import { decodeUtf8, decodeWindows1252 } from "../bytes/decode.js";
import { fail, IfcError } from "../diagnostics/error.js";
import type { ModelView } from "../model/view/model-view.js";
import { loadEntitySchemas } from "../schema/entity-schemas.js";
import { checkIds } from "../validate/ids/check.js";
import { reportRemarks } from "../validate/ids/findings.js";
import { readIds } from "../validate/ids/read/document.js";
import { type IdsVerdict, idsVerdictOf, type SpecificationResult } from "../validate/ids/result.js";
import type { IdsDocument } from "../validate/ids/specification.js";
import { hasUnknownEntity } from "../validate/ids/traps.js";
import { declaredEncoding, unicodeOf } from "./input/encoding.js";
import { chunksOf, type Source } from "./input/source.js";
import type { Job } from "./job.js";

/** An IDS file's text, bytes, Blob or stream, alone or with the name that findings are to call it by. */
export type IdsSource = Source | { name: string; content: Source };

/** By the object that has a name and content, so that a delivery of many models reads each IDS once. */
const documents = new WeakMap<object, Promise<IdsDocument>>();

/** The IDS's part of a report. */
interface IdsReport {
  idsVerdict: IdsVerdict;
  specifications: SpecificationResult[];
}

/**
 * Reads the files, and fails if one of them is no IDS at all. Gives the function that checks a model against them.
 * Without a model, which is when that cannot be read, no specification is checked.
 */
export async function prepareIds(
  given: IdsSource | readonly IdsSource[],
  job: Job,
): Promise<(model: ModelView | undefined) => Promise<IdsReport>> {
  const loaded = await loadAll(given, job).finally(() => job.closeStreams());
  return async (model) => {
    if (model && loaded.some(({ specifications }) => specifications.some((one) => hasUnknownEntity(one, model.schema))))
      await loadEntitySchemas();
    const specifications = model
      ? await job.run("where", model.population.rows, checkIds(model, loaded, job.collector))
      : loaded.flatMap((document) => unchecked(document, job));
    return { idsVerdict: idsVerdictOf(specifications), specifications };
  };
}

async function loadAll(given: IdsSource | readonly IdsSource[], job: Job): Promise<IdsDocument[]> {
  const sources = [given].flat() as IdsSource[];
  if (sources.length === 0)
    fail("ids-unusable", {}, "An empty list", "Give at least one IDS, or leave the option out.");
  const loaded: IdsDocument[] = [];
  for (const [index, source] of sources.entries()) {
    if (typeof source === "object" && source !== null && "content" in source) {
      const known = await documents.get(source)?.catch(() => undefined);
      if (!known) documents.set(source, load(source.content, source.name, job));
      loaded.push(known ?? (await (documents.get(source) as Promise<IdsDocument>)));
    } else {
      const ownName =
        typeof source === "object" && source !== null && "name" in source ? String(source.name) : undefined;
      loaded.push(await load(source, ownName ?? (sources.length > 1 ? `IDS ${index + 1}` : "IDS"), job));
    }
  }
  return loaded;
}

async function load(source: Source, file: string, job: Job): Promise<IdsDocument> {
  const chunks: Uint8Array[] = [];
  let isText = false;
  for await (const chunk of chunksOf(source, job, () => (isText = true))) chunks.push(new Uint8Array(chunk));
  const bytes = concatBytes(chunks);
  const { text, isMislabelled } = isText ? { text: new TextDecoder().decode(bytes) } : decode(bytes, file);
  if (!text.trimStart().startsWith("<")) {
    const hint =
      typeof source === "string" && /\.(ids|xml)$/i.test(source)
        ? " The option takes a file's content, not its path."
        : "";
    fail("ids-unusable", {}, file, `It is ${text.trim() ? "no XML" : "empty"}.${hint}`);
  }
  const document = readIds(utf8(text), file, job.limits);
  if (isMislabelled) {
    const message = "The file is not in UTF-8, and declares no other encoding. It is read as Windows-1252.";
    document.remarks.push({ code: "ids-fault", at: { line: 1, column: 1 }, message });
  }
  return document;
}

function decode(bytes: Uint8Array, file: string): { text: string; isMislabelled?: boolean } {
  try {
    const { encoding: marked, mark } = unicodeOf(bytes);
    const content = bytes.subarray(mark);
    const encoding = marked ?? declaredEncoding(decodeWindows1252(content.subarray(0, 200)));
    if (encoding === "windows-1252") return { text: decodeWindows1252(content) };
    if (encoding !== "utf-8") return { text: new TextDecoder(encoding, { fatal: true }).decode(content) };
    const text = decodeUtf8(content);
    return text === undefined ? { text: decodeWindows1252(content), isMislabelled: true } : { text };
  } catch (error) {
    fail(
      "ids-unusable",
      {},
      file,
      error instanceof IfcError
        ? (error.diagnostics[0]?.message ?? "")
        : "Its bytes are not text in the encoding that it declares.",
    );
  }
}

function unchecked({ file, remarks, specifications }: IdsDocument, job: Job): SpecificationResult[] {
  reportRemarks(file, remarks, job.collector);
  const outcome = { status: "not checked", reason: "The model cannot be read.", applicable: 0, failed: 0 } as const;
  return specifications.map(({ name, cardinality, texts, at }) => ({
    name,
    ...outcome,
    cardinality,
    appliesTo: [],
    requirements: [],
    ...texts,
    file,
    line: at.line,
  }));
}
