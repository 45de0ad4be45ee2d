import { utf8 } from "../../bytes/byte-writer.js";
import { fail, IfcError } from "../../diagnostics/error.js";
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import { quote } from "../../diagnostics/wording.js";
import { EX_NAMESPACE } from "../../schema/editions.js";
import { onStartTags } from "../../xml/events.js";
import { XmlTokenizer } from "../../xml/tokenizer.js";
import { exSchema } from "../../xsd/frame.js";
import { narrow } from "../../xsd/narrow.js";
import { compactXsd, type XsdNode } from "../../xsd/nodes.js";
import { parseXsd } from "../../xsd/tree.js";
import { namesAreEvident } from "./declarations.js";
import type { CustomXsd, Grammar } from "./grammar.js";
import { plainWords } from "./messages.js";
import { XsdOutline } from "./outline.js";
import { wasmEngine } from "./wasm-engine.js";

const custom = new WeakMap<CustomXsd, Promise<Grammar>>();
const MAX_IMPORTS = 100;

/** Fails, with the reason, if the XSD does not compile. */
export function customGrammar(xsd: CustomXsd): Promise<Grammar> {
  const grammar = custom.get(xsd) ?? compile(xsd);
  custom.set(xsd, grammar);
  return grammar;
}

async function compile(xsd: CustomXsd): Promise<Grammar> {
  const root = parse(xsd.text, "it");
  const imports: Record<string, string> = {};
  const trees = [root];
  const files = new Map<string, string>();
  const localise = async ({ children }: XsdNode) => {
    for (const { attributes } of children) {
      const { schemaLocation: location, namespace } = attributes;
      if (location === undefined) continue;
      const known = files.has(location);
      if (!known) files.set(location, `import-${files.size}.xsd`);
      attributes.schemaLocation = files.get(location) as string;
      if (known) continue;
      const text = files.size > MAX_IMPORTS ? undefined : await xsd.resolve?.(location);
      if (text === undefined && namespace !== EX_NAMESPACE) {
        fail("xsd-unusable", {}, `it needs ${quote(location)}. Nothing is fetched: put that file beside the XSD.`);
      }
      const imported = text === undefined ? exSchema() : parse(text, quote(location));
      trees.push(imported);
      await localise(imported);
      imports[attributes.schemaLocation] = compactXsd(imported);
    }
  };
  await localise(root);
  const grammar: Grammar = {
    batchable: ![xsd.text, ...Object.values(imports)].some((text) => /<(\w+:)?(key|keyref|unique)\s/.test(text)),
    outline: new XsdOutline(namesAreEvident(trees) ? trees : []),
    narrowedTo: (used) => ({ schema: compactXsd(narrow(root, used)), imports }),
  };
  // Only this engine says why a schema does not compile.
  const { compiled, errors } = await wasmEngine.validate({
    ...grammar.narrowedTo(new Set()),
    document: utf8("<none/>"),
  });
  if (compiled) return grammar;
  const reasons = [...new Set(errors.map(({ message }) => plainWords(message)))];
  fail(
    "xsd-unusable",
    {},
    `it does not compile. ${reasons.slice(0, 5).join(" ")}${reasons.length > 5 ? ` There are ${reasons.length - 5} more errors.` : ""}`,
  );
}

function parse(source: string, name: string): XsdNode {
  const text = source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  try {
    const tokenizer = new XmlTokenizer(
      onStartTags(() => {}),
      { ...DEFAULT_LIMITS, xmlDepth: 100 },
    );
    tokenizer.push(utf8(text));
    tokenizer.close();
  } catch (error) {
    if (error instanceof IfcError) fail("xsd-unusable", {}, `${name} is not plain, well-formed XML. ${error.message}`);
    throw error;
  }
  const root = parseXsd(text);
  return root?.tag === "schema" ? root : fail("xsd-unusable", {}, `${name} is not an XML schema.`);
}
