// Writes IDS files for tests and benchmarks.
const escaped = (text) => String(text).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const attributesOf = (attributes) =>
  Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escaped(value)}"`))
    .join("");

/** A text is a simple value, and an object such as `{ enumeration: ["A", "B"], maxLength: 3 }` is a restriction. */
function parameter(name, value) {
  if (value === undefined) return "";
  if (typeof value !== "object") return `<${name}><simpleValue>${escaped(value)}</simpleValue></${name}>`;
  const parts = Object.entries(value).flatMap(([kind, items]) =>
    [items].flat().map((item) => `<xs:${kind} value="${escaped(item)}"/>`),
  );
  return `<${name}><xs:restriction base="xs:string">${parts.join("")}</xs:restriction></${name}>`;
}

const facet = (kind, attributes, parameters) =>
  `<${kind}${attributesOf(attributes)}>${Object.entries(parameters)
    .map(([name, value]) => parameter(name, value))
    .join("")}</${kind}>`;

export const entity = (name, predefinedType) => facet("entity", {}, { name, predefinedType });
export const attribute = (name, value, attributes = {}) => facet("attribute", attributes, { name, value });
export const property = (propertySet, baseName, value, attributes = {}) =>
  facet("property", attributes, { propertySet, baseName, value });
export const classification = (system, value, attributes = {}) =>
  facet("classification", attributes, { value, system });
export const material = (value, attributes = {}) => facet("material", attributes, { value });
export const partOf = (name, attributes = {}) => `<partOf${attributesOf(attributes)}>${entity(name)}</partOf>`;

const OCCURS = { required: [1, "unbounded"], optional: [0, "unbounded"], prohibited: [0, 0] };

/** On one line. */
export function specification(applicability, requirements = "", { cardinality = "required", ...attributes } = {}) {
  const [minOccurs, maxOccurs] = OCCURS[cardinality];
  const selecting = `<applicability${attributesOf({ minOccurs, maxOccurs })}>${applicability}</applicability>`;
  const heading = attributesOf({ name: "Test", ifcVersion: "IFC4", ...attributes });
  return `<specification${heading}>${selecting}${requirements && `<requirements>${requirements}</requirements>`}</specification>`;
}

/** The first specification is on line 2. */
export function ids(...specifications) {
  const namespaces = 'xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
  return `<ids ${namespaces}><info><title>Test</title></info><specifications>\n${specifications.join("\n")}\n</specifications></ids>`;
}
