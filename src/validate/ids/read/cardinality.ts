// Reads whether something is required, optional or prohibited, in each of the ways that versions of IDS say it.
import { quote } from "../../../diagnostics/wording.js";
import type { Cardinality } from "../specification.js";
import type { Element } from "./elements.js";
import { Obstacle, type Reading, tagOf } from "./reading.js";

const CARDINALITIES: readonly Cardinality[] = ["required", "optional", "prohibited"];

/** Whether an element says it as a specification or a facet did before 1.0. */
export function hasOccurs({ attributes }: Element): boolean {
  return attributes.has("minOccurs") || attributes.has("maxOccurs") || attributes.has("use");
}

export function readFacetCardinality(facet: Element, reading: Reading): Cardinality {
  const word = facet.attributes.get("cardinality");
  if (!reading.isBefore1 && hasOccurs(facet))
    reading.fault(
      facet,
      `In IDS 1.0, ${tagOf(facet)} has a cardinality in place of minOccurs and maxOccurs. They count only where it has none.`,
    );
  return word === undefined ? readOccurs(facet, reading) : readWord(word, facet, reading);
}

export function readOccurs(element: Element, reading: Reading): Cardinality {
  const { attributes, at } = element;
  const word = attributes.get("use");
  if (word !== undefined) return readWord(word, element, reading);
  const [min, max] = [attributes.get("minOccurs")?.trim() ?? "1", attributes.get("maxOccurs")?.trim() ?? "unbounded"];
  const stated = `minOccurs=${quote(min)} with maxOccurs=${quote(max)}`;
  if (max === "0" && (min === "0" || !attributes.has("minOccurs"))) return "prohibited";
  if (!/^\d+$/.test(min) || !/^(\d+|unbounded)$/.test(max) || Number(min) > Number(max))
    throw new Obstacle(at, `${stated} is neither required, optional nor prohibited.`);
  const cardinality = Number(min) === 0 ? "optional" : "required";
  if (Number(min) > 1 || (max !== "unbounded" && !(max === "1" && reading.isBefore1)))
    reading.fault(element, `IDS cannot ask for a number of elements, so ${stated} is read as ${cardinality}.`);
  return cardinality;
}

function readWord(word: string, element: Element, reading: Reading): Cardinality {
  const cardinality = CARDINALITIES.find((known) => known === word.trim().toLowerCase());
  if (!cardinality) throw new Obstacle(element.at, `${quote(word)} is neither required, optional nor prohibited.`);
  if (cardinality !== word) reading.fault(element, `The cardinality ${quote(word)} is read as ${cardinality}.`);
  return cardinality;
}
