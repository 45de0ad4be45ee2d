import type { Definition } from "../diagnostic.js";
import { quote, suggestion } from "../wording.js";

/** What the ifcXML reader forgives, and what it cannot place. */
export const dialectCodes = {
  "nonstandard-namespace": {
    check: "syntax",
    severity: "warning",
    summary: "The document's namespace is an exporter's own spelling, or it has none.",
    message: (namespace: string, schema: string) =>
      `${namespace ? `The namespace ${quote(namespace)} is not a standard one` : "The document has no namespace"}; it is read as ${schema}.`,
  },
  "nonstandard-style": {
    check: "syntax",
    severity: "warning",
    summary: "The document uses the XML style of another schema, as Revit's IFC4 does.",
    message: (schema: string, style: string) => `The document is ${schema}, but written in the XML style of ${style}.`,
  },
  "nonstandard-form": {
    check: "syntax",
    severity: "warning",
    explains: true,
    summary: "A value is written in a form that the standard does not give it, but its meaning is clear.",
    message: (what: string, form: string) => `${what} is written ${form}, which is not standard.`,
  },
  "element-without-namespace": {
    check: "syntax",
    severity: "warning",
    summary: "An element is outside the namespace of its document.",
    message: (name: string) => `The element ${name} is not in the document's IFC namespace; it is read as if it were.`,
  },
  "name-case": {
    check: "syntax",
    severity: "warning",
    explains: true,
    summary: "A name differs from the schema's in letter case.",
    message: (found: string, expected: string) => `${found} is read as ${expected}.`,
  },
  "other-name": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    summary: "An attribute has a name that one program is known to write for it, such as `GeometricParameters`.",
    message: (found: string, expected: string) => `${found} is not the schema's name. It is read as ${expected}.`,
  },
  "schema-later": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    summary: "The entities of an XML document fit only a later schema than its namespace names, so it is read as that.",
    message: (declared: string, entity: string, later: string) =>
      `The document is read as ${later}, which has all its entities. Its namespace is that of ${declared}, which has no ${entity}.`,
  },
  "href-for-ref": {
    check: "syntax",
    severity: "warning",
    summary: "A reference within the document uses `href`, which is meant for other documents.",
    message: (target: string) => `href=${quote(target)} is read as a ref within this document.`,
  },
  "ref-without-nil": {
    check: "syntax",
    severity: "warning",
    explains: true,
    summary: 'A reference lacks `xsi:nil="true"`.',
    message: (target: string) => `The reference to ${quote(target)} has no xsi:nil="true".`,
  },
  "ref-with-content": {
    check: "syntax",
    severity: "warning",
    summary: "A reference also has attributes or children, which say nothing that the instance it names does not.",
    message: (target: string) =>
      `The reference to ${quote(target)} has content too, which adds nothing to the instance that it names.`,
  },
  "ref-with-other-content": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "A reference also has attributes or children, and the instance that it names has other values.",
    message: (target: string | undefined, attribute: string) =>
      `${target === undefined ? "A reference" : `The reference to ${quote(target)}`} has content of its own, and gives ${attribute} a value that the instance it names does not have.`,
  },
  "unresolved-value": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "A `ref` or `href` on a value's element, or on a top-level one, leads to nothing that can stand there.",
    message: (target: string, problem: string) => `The element refers to ${quote(target)}, which ${problem}.`,
  },
  "unprefixed-nil": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    summary: "`nil` lacks the prefix of the XML Schema instance namespace.",
    message: () => "The attribute nil has no prefix; it is read as xsi:nil.",
  },
  "unreadable-note": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "An `ifcxml-exact` instruction does not hold one SPF record.",
    message: (text: string) => `The exact note ${quote(text)} is not one SPF record.`,
  },
  "misnamed-reference": {
    check: "structure",
    severity: "warning",
    summary:
      "A reference's element name or `xsi:type` is not the entity of its target. Only `validate` looks for this.",
    message: (stated: string, target: string) => `The reference says ${stated}, but leads to ${target}.`,
  },
  "stray-ref": {
    check: "syntax",
    severity: "warning",
    setsAside: true,
    summary: "An element defines an instance and also has a `ref` or `href` that names no instance of its kind.",
    message: (target: string) =>
      `The element defines an instance of its own, so its reference to ${quote(target)} is left out.`,
  },
  "xml-metadata": {
    check: "syntax",
    severity: "warning",
    setsAside: true,
    summary: "An element has `path`, `proxy` or `edo`. These describe the XML, and are not part of the IFC model.",
    message: (name: string, value: string) => `${name}=${quote(value)} is not part of the IFC model, and is left out.`,
  },
  "inferred-type": {
    check: "syntax",
    severity: "warning",
    summary: "An instance has no `xsi:type` where one is needed, and only one entity fits it.",
    message: (entity: string) => `The element has no xsi:type; it is read as ${entity}, the only entity that fits.`,
  },
  "empty-value": {
    check: "syntax",
    severity: "info",
    summary: 'A list, number or enumeration is written as empty text, as in `MiddleNames=""`. It is read as unset.',
    message: (subject: string) => `${subject} is empty, and is read as unset.`,
  },
  "decimal-comma": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    summary: "A real has a comma for its decimal point.",
    message: (text: string) => `${quote(text)} has a decimal comma; it is read as ${text.replace(",", ".")}.`,
  },
  "enumeration-case": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    summary: "An enumeration item or a boolean is not in lower case.",
    message: (text: string) => `${quote(text)} must be in lower case; it is read as ${quote(text.toLowerCase())}.`,
  },
  "stale-note": {
    check: "syntax",
    severity: "warning",
    setsAside: true,
    summary: "An exact note no longer matches its element, or the instances that it refers to. The elements are used.",
    message: (why: string) => `An exact note ${why}.`,
  },
  "unknown-element": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "An element is no entity, type or attribute that can stand there.",
    message: (name: string, where: string, known: Iterable<string>, otherSchemas: () => readonly string[]) =>
      `The element ${name} is not known ${where}.${otherSchemas().length > 0 ? ` It is an entity of ${otherSchemas().join(", ")}.` : suggestion(name, known)}`,
  },
  "unknown-attribute": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "An element has an XML attribute that its entity does not declare.",
    message: (owner: string, name: string, known: Iterable<string>) =>
      `${owner} has no attribute ${name}.${suggestion(name, known)}`,
  },
  "unexpected-text": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "Text stands where only elements can.",
    message: (text: string) => `The text ${quote(text.trim())} belongs to no attribute.`,
  },
  "conflicting-values": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "An attribute that holds one value is given two, directly or through inverse elements.",
    message: (attribute: string) => `${attribute} holds one value, but is given another as well.`,
  },
  "dangling-inverse": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "An inverse element refers to an id that no instance has.",
    message: (inverse: string, id: string) => `${inverse} refers to ${id}, which is not in the file.`,
  },
  "misplaced-inverse": {
    check: "structure",
    severity: "error",
    forgiven: true,
    drops: true,
    summary: "An inverse element holds something that cannot refer back to its owner.",
    message: (inverse: string, expected: string, found: string) =>
      `${inverse} must hold ${expected}, but holds ${found}.`,
  },
} satisfies Record<string, Definition>;
