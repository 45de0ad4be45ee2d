import type { Collector } from "../../diagnostics/collector.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { printable } from "../../diagnostics/wording.js";

/** One of libxml2's errors, taken apart. */
export interface Complaint {
  code: (typeof KINDS)[number][0] | "xsd-violation";
  element: string;
  /** The XML attribute that it is about. */
  attribute: string | undefined;
  /** The names of the elements that libxml2 would have accepted. */
  expected: string[];
  problem: string;
}

/** What the schema knows about the place of a complaint. */
export interface Surroundings {
  parent: string;
  /** What the IFC attribute that the elements in question stand for must hold, if they stand for one. */
  holds: string | undefined;
  /** The required attribute that is due, of those that libxml2 expected. */
  due: string | undefined;
  names: Iterable<string>;
}

const KINDS = [
  ["xsd-unexpected-element", /^(This element is not expected|No matching global declaration)/],
  ["xsd-missing-element", /^Missing child element/],
  ["xsd-unexpected-attribute", /^The attribute '.*' is not allowed/],
  ["xsd-invalid-type", /^The (element declaration|type definition) is abstract|xsi:type/],
  ["xsd-invalid-value", /^\[facet|is not a valid value of|does not match the fixed value/],
] as const;

/** libxml2 cuts its list of expected elements here. */
const MOST_EXPECTED = 10;

const BUILT_IN: Record<string, string> = {
  "xs:double": "a number",
  "xs:long": "an integer of at most 64 bits",
  "xs:boolean": "true or false",
  "xs:ID": "an id: a name without spaces or a leading digit, used only once",
  "xs:IDREF": "an id: a name without spaces or a leading digit",
  "xs:dateTime": "a date and time such as 2026-01-15T09:30:00",
};

/** A message of libxml2 without its namespaces. */
export function plainWords(message: string): string {
  return printable(message.replace(/\{[a-z]+:[^{}\s]*\}/gi, "").slice(0, 400));
}

export function parseComplaint(message: string): Complaint {
  const [, element = "", attribute, problem = message] =
    /^Element '(?:\{[^}]*\})?([^']*)'(?:, attribute '(?:\{[^}]*\})?([^']*)')?: (.*)$/s.exec(message) ?? [];
  const expected =
    /Expected is (?:one of )?\( (.*) \)\.$/
      .exec(problem)?.[1]
      ?.replace(/\{[^}]*\}/g, "")
      .split(", ") ?? [];
  return {
    code: KINDS.find(([, pattern]) => pattern.test(problem))?.[0] ?? "xsd-violation",
    element,
    attribute,
    expected,
    problem,
  };
}

export function reportComplaint(collector: Collector, complaint: Complaint, place: Site, around: Surroundings): void {
  const { code, element, attribute, expected, problem } = complaint;
  const subject = attribute ? `${element}.${attribute}` : element || "The document";
  const namesEntities = expected.some((name) => /^(Ifc|Entity$)/.test(name));
  const wanted = around.due ?? (namesEntities ? (around.holds ?? "an instance of an entity") : alternatives(expected));
  switch (code) {
    case "xsd-unexpected-element":
      if (expected.includes(element) || !around.parent)
        collector.report("xsd-violation", place, element, "the XSD has no such element in this namespace.");
      else
        collector.report(
          code,
          place,
          element,
          around.parent,
          expected.length > 0 ? wanted : "no more elements",
          around.names,
        );
      break;
    case "xsd-missing-element":
      // libxml2 lists the optional elements that could come first, too.
      collector.report(
        code,
        place,
        element,
        namesEntities || expected.length >= MOST_EXPECTED ? wanted : (expected.at(-1) ?? ""),
      );
      break;
    case "xsd-unexpected-attribute":
      collector.report(code, place, attribute ?? "", element);
      break;
    case "xsd-invalid-type":
      collector.report(code, place, element, typeProblem(problem));
      break;
    case "xsd-invalid-value":
      collector.report(code, place, subject, ...valueProblem(problem));
      break;
    default:
      collector.report(
        code,
        place,
        subject,
        problem.includes("not 'nillable'") ? "xsi:nil is not allowed on it." : plainWords(problem),
      );
  }
}

function alternatives(names: string[]): string {
  return names.length > 4 ? `${names.slice(0, 4).join(", ")} or a later attribute` : names.join(" or ");
}

function typeProblem(problem: string): string {
  if (problem.startsWith("The element declaration")) return "is abstract; expected one of its subtypes";
  if (problem.startsWith("The type definition is"))
    return "has an abstract type; expected an xsi:type that names a concrete subtype";
  const type = plainWords(/'([^']*)'/.exec(problem)?.[1] ?? "");
  return `has the xsi:type ${type}, which ${/derived|blocked/.test(problem) ? "is not allowed here" : "the schema lacks"}`;
}

function valueProblem(problem: string): [value: string | undefined, problem: string, known: string[]] {
  const listed = /The value '(.*)' is not an element of the set \{(.*)\}/s.exec(problem);
  if (listed) return [listed[1], "is not one of its allowed values", listed[2]?.slice(1, -1).split("', '") ?? []];
  const length = /has a length of '(\d+)'; this (\w+) .* '(\d+)'/s.exec(problem);
  if (length)
    return [
      undefined,
      `has a length of ${length[1]}; expected ${{ exceeds: "at most ", underruns: "at least " }[length[2] as string] ?? ""}${length[3]}`,
      [],
    ];
  const invalid = /^'(.*)' is not a valid value of the (local )?(\w+) type(?: '(.*)')?/s.exec(problem);
  if (!invalid) return [undefined, `is wrong: ${plainWords(problem).replace(/\.$/, "")}`, []];
  const type = invalid[4] ? plainWords(invalid[4]) : undefined;
  return [
    invalid[1],
    `is not ${BUILT_IN[type ?? ""] ?? `a valid ${type ?? (invalid[3] === "list" ? "list" : "value")}`}`,
    [],
  ];
}
