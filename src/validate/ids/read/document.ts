// Reads an IDS file into its specifications. Whatever can be checked is kept, and each fault is noted at its line.
import { fail } from "../../../diagnostics/error.js";
import type { Limits } from "../../../diagnostics/limits.js";
import { quote } from "../../../diagnostics/wording.js";
import type { Cardinality, Facet, IdsDocument, Specification } from "../specification.js";
import { hasOccurs, readOccurs } from "./cardinality.js";
import { type Element, parseElements } from "./elements.js";
import { FACETS, readFacet } from "./facets.js";
import { misplaced, Obstacle, Reading, tagOf } from "./reading.js";

const NAMESPACE = "http://standards.buildingsmart.org/IDS";
const INFO = ["title", "copyright", "version", "description", "author", "date", "purpose", "milestone"];
const VERSIONS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"];
const PARTS = ["applicability", "requirements"];
const TEXTS = ["identifier", "description", "instructions"] as const;

/** `bytes` are UTF-8. Fails if they are no IDS at all. */
export function readIds(bytes: Uint8Array, file: string, limits: Limits): IdsDocument {
  const root = parseElements(bytes, file, limits);
  const refuse = (cause: string) => fail("ids-unusable", { file, ...root.at }, file, cause);
  if (root.name !== "ids") refuse(`Its root element is ${tagOf(root)}, and not <ids>.`);
  // Whatever stands in the list, or has a specification's parts, may have been meant as one.
  const elements = root.children.flatMap((child) =>
    child.name === "specifications" ? child.children : [child, ...child.children].filter(looksLikeSpecification),
  );
  if (!elements.some(({ name }) => name === "specification")) refuse("It has no <specification>.");
  const reading = new Reading(isBefore1(root, elements));
  checkFrame(root, reading);
  const specifications = elements.map((element) => readSpecification(element, file, reading));
  return { file, specifications, remarks: reading.remarks };
}

function looksLikeSpecification({ name, children }: Element): boolean {
  return name === "specification" || children.some((child) => PARTS.includes(child.name));
}

/** By the XSD that the file names, or else by where it has its cardinalities. */
function isBefore1(root: Element, specifications: readonly Element[]): boolean {
  const location = root.attributes.get("schemaLocation") ?? "";
  return /\/0\.\d|ids_0\d/.test(location) || (!location.includes("/1.") && specifications.some(hasOccurs));
}

/** Nothing that is checked depends on these parts. */
function checkFrame(root: Element, reading: Reading): void {
  if (root.namespace !== NAMESPACE)
    reading.fault(root, `<ids> is not in the namespace ${NAMESPACE}. It is read all the same.`);
  for (const child of root.children) {
    if (child.name === "specification")
      reading.fault(child, "<specification> belongs in <specifications>. It is read all the same.");
    else if (child.name !== "info" && child.name !== "specifications")
      reading.fault(child, misplaced(child, root, ["info", "specifications"]).message);
  }
  const info = root.children.find(({ name }) => name === "info");
  if (!info?.children.some(({ name }) => name === "title"))
    reading.fault(info ?? root, "The IDS lacks <info> with a <title>.");
  if (!info) return;
  reading.expectOrder(info, INFO);
  for (const child of info.children) {
    const text = child.text.trim();
    if (!INFO.includes(child.name)) reading.fault(child, misplaced(child, info, INFO).message);
    if (child.name === "author" && !/^[^@]+@[^.]+\../.test(text))
      reading.fault(child, `The author ${quote(text)} is no e-mail address.`);
    if (child.name === "date" && !/^\d{4}-\d\d-\d\d(Z|[+-]\d\d:\d\d)?$/.test(text))
      reading.fault(child, `The date ${quote(text)} is not written like 2024-06-03.`);
  }
}

function readSpecification(element: Element, file: string, reading: Reading): Specification {
  const { attributes, at } = element;
  const stated = TEXTS.map((name) => [name, attributes.get(name)?.trim()]).filter(([, text]) => text);
  const specification: Specification = {
    name: attributes.get("name")?.trim() ? (attributes.get("name") as string) : `Specification on line ${at.line}`,
    file,
    at,
    texts: Object.fromEntries(stated),
    cardinality: "required",
    applicability: [],
    requirements: [],
    obstacles: [],
  };
  const attempt = <Result>(read: () => Result): Result | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      specification.obstacles.push({ at: error.at, message: error.message });
      return undefined;
    }
  };
  const facetsIn = (parent: Element | undefined): Facet[] =>
    parent?.children.flatMap((child) => attempt(() => readFacet(child, parent, reading)) ?? []) ?? [];
  attempt(() => {
    if (element.name !== "specification")
      throw new Obstacle(at, `${tagOf(element)} stands where a <specification> belongs.`);
    checkHeading(element, reading);
    const parts = reading.partsOf(element, PARTS);
    const [applicability, requirements] = [parts.get("applicability"), parts.get("requirements")];
    if (!applicability?.children.length)
      throw new Obstacle(applicability?.at ?? at, "It has no facet that says what it applies to.");
    reading.expectAttributes(applicability, ["minOccurs", "maxOccurs"]);
    reading.expectOrder(applicability, FACETS);
    specification.cardinality = readOccurs(
      hasOccurs(element) && !hasOccurs(applicability) ? element : applicability,
      reading,
    );
    for (const part of [element, ...parts.values()]) refuseOtherCardinality(part, specification.cardinality);
    const selecting = facetsIn(applicability);
    // With one facet fewer, it would select too much.
    if (selecting.length === applicability.children.length) specification.applicability = selecting;
    if (specification.cardinality !== "prohibited") specification.requirements = facetsIn(requirements);
    else if (requirements?.children.length)
      reading.trap(
        requirements,
        "A prohibited specification fails on all that it selects, so its requirements are ignored.",
      );
    if (specification.cardinality === "optional" && !requirements?.children.length)
      reading.trap(element, "This specification is optional and requires nothing, so it cannot fail.");
  });
  return specification;
}

/** Only facets have this attribute. Elsewhere it is ignored, unless it says that the author meant something else. */
function refuseOtherCardinality(part: Element, cardinality: Cardinality): void {
  const word = part.attributes.get("cardinality")?.trim().toLowerCase();
  if (word === undefined || word === cardinality || (part.name === "requirements" && word === "required")) return;
  throw new Obstacle(
    part.at,
    `${tagOf(part)} cannot have the cardinality ${quote(word)}. A facet can; a specification has minOccurs and maxOccurs on <applicability>.`,
  );
}

function checkHeading(specification: Element, reading: Reading): void {
  const { attributes } = specification;
  reading.expectAttributes(specification, ["name", "ifcVersion", ...TEXTS, "minOccurs", "maxOccurs", "use"]);
  if (!attributes.get("name")?.trim())
    reading.fault(specification, "This specification has no name, so it goes by its line.");
  if (reading.isBefore1) return;
  if (hasOccurs(specification))
    reading.fault(
      specification,
      "In IDS 1.0, minOccurs and maxOccurs belong on <applicability>. These count only where that has none.",
    );
  const versions = attributes.get("ifcVersion")?.trim() ?? "";
  if (!versions.split(/\s+/).every((version) => VERSIONS.includes(version)))
    reading.fault(
      specification,
      `ifcVersion is ${quote(versions)}, and must list some of ${VERSIONS.join(", ")}. It does not affect the verdict.`,
    );
}
