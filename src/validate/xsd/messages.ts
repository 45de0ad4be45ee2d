import type { Collector } from "../../diagnostics/collector.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { printable, quote } from "../../diagnostics/wording.js";
import { EX_NAMESPACE } from "../../schema/editions.js";
import { CONTAINER_ELEMENTS } from "../../schema/xml-names.js";
import { trueNamespace } from "./scopes.js";

/** One of libxml2's errors, taken apart. */
export interface Complaint {
  code: (typeof KINDS)[number][0] | "xsd-violation";
  element: string;
  namespace: string;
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
  /** The attributes that an instance could stand in, if it stands among them. */
  parents: string[];
  /** What a name that the schema lacks may be a misspelling of. */
  names: Iterable<string>;
}

const KINDS = [
  ["xsd-unexpected-element", /^(This element is not expected|No matching global declaration)/],
  ["xsd-missing-element", /^Missing child element/],
  ["xsd-unexpected-attribute", /^The attribute '.*' is not allowed/],
  ["xsd-invalid-type", /^The ((element declaration|type definition) is abstract|.*xsi:type)/s],
  ["xsd-invalid-value", /^\[facet|is not a valid value of|does not match the fixed value/],
] as const;

export const ATTRIBUTE_LACKING = /^The attribute '.*' is required but missing/;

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

/** A fault that an exporter makes at all, it often makes thousands of times in a row. */
function rememberingLast<T>(parse: (text: string) => T): (text: string) => T {
  let last: { text: string; result: T } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: parse(text) };
    return last.result;
  };
}

export const parseComplaint = rememberingLast(complaintIn);
const valueProblem = rememberingLast(valueProblemIn);

function complaintIn(message: string): Complaint {
  const [, namespace = "", element = "", attribute, problem = message] =
    /^Element '(?:\{([^}]*)\})?([^']*)'(?:, attribute '(?:\{[^}]*\})?([^']*)')?: (.*)$/s.exec(message) ?? [];
  const expected =
    /Expected is (?:one of )?\( (.*) \)\.$/
      .exec(problem)?.[1]
      ?.replace(/\{[^}]*\}/g, "")
      .split(", ") ?? [];
  return {
    code: KINDS.find(([, pattern]) => pattern.test(problem))?.[0] ?? "xsd-violation",
    element,
    namespace: trueNamespace(namespace),
    attribute,
    expected: [...new Set(expected)],
    problem,
  };
}

export function isOfStartTag({ code, attribute, problem }: Complaint): boolean {
  return (
    attribute !== undefined ||
    code === "xsd-invalid-type" ||
    ATTRIBUTE_LACKING.test(problem) ||
    problem.startsWith("The element is not 'nillable'")
  );
}

export function reportComplaint(collector: Collector, complaint: Complaint, place: Site, around: Surroundings): void {
  const { code, element, attribute, expected, problem } = complaint;
  const subject = attribute ? `${element}.${attribute}` : element || "The document";
  const namesEntities = expected.some((name) => /^(Ifc|Entity$)/.test(name));
  const wanted = around.due ?? (namesEntities ? (around.holds ?? "an instance of an entity") : alternatives(expected));
  switch (code) {
    case "xsd-unexpected-element":
      if (expected.includes(element) || !around.parent)
        collector.report("xsd-violation", place, element, `${inWrongNamespace(complaint)}.${ending(around)}`);
      else {
        const parents = alternatives(around.parents);
        const advice = parents === "" || parents === wanted ? "" : ` It belongs inside ${parents}.`;
        const next = expected.length > 0 ? wanted : "no more elements";
        collector.report(code, place, element, around.parent, next, around.names, advice + ending(around));
      }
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

function inWrongNamespace({ element, namespace, problem }: Complaint): string {
  const found = namespace ? `in the namespace ${quote(namespace)}` : "without a namespace";
  const listed = Array.from(problem.matchAll(/\{([^}]*)\}([^\s,]+)/g)).findLast((match) => match[2] === element)?.[1];
  const right = listed ?? (element === "iso_10303_28" && namespace !== EX_NAMESPACE ? EX_NAMESPACE : undefined);
  return `the XSD has no such element ${found}${right === undefined ? "" : `; expected ${quote(right)}`}`;
}

/** After an element that it does not expect, libxml2 passes over the rest of the parent. That may be the whole model. */
function ending({ parent }: Surroundings): string {
  return parent === "" || CONTAINER_ELEMENTS.includes(parent) ? " The XSD check cannot go on past it." : "";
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

function valueProblemIn(problem: string): [value: string | undefined, problem: string, known: string[]] {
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
