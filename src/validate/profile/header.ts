import { quote } from "../../diagnostics/wording.js";
import { MODEL_VIEWS, usualViewDefinition } from "../../ifc/model-views.js";
import { declaredSchema, headerOf } from "../../model/header.js";
import { editionById } from "../../schema/editions.js";
import { allOf, either } from "../rules/phrases.js";
import { DATE_FORMATS } from "../structure/formats.js";
import { once, type ProfileRule, type RuleContext } from "./rule.js";
import { OFFICIAL_SCHEMAS } from "./table-types.js";

const OFFICIAL_NAMES = OFFICIAL_SCHEMAS.map((schema) => editionById(schema).spfName);

const TIME_STAMP = /^\d{4}-\d\d-\d\dT([01]\d|2[0-3])(:[0-5]\d){2}(\.\d+)?(Z|[+-][01]\d:[0-5]\d)?$/;

/** A version as Python's PEP 440 has it: numbers with dots, and perhaps marks such as `rc1` or `+build`. */
const VERSION =
  /^v?(\d+!)?\d+(\.\d+)*([-_.]?(alpha|beta|preview|pre|rc|a|b|c)[-_.]?\d*)?(-\d+|[-_.]?(post|rev|r)[-_.]?\d*)?([-_.]?dev[-_.]?\d*)?(\+[a-z0-9]+([-_.][a-z0-9]+)*)?$/i;

/** What a file says about itself. */
export const headerRules: ProfileRule[] = [
  {
    code: "IFC101",
    severity: "error",
    summary: `The schema is an official version: ${either(OFFICIAL_NAMES)}.`,
    demands: [
      once((context) => {
        const { population, schema } = context.model;
        const name = declaredSchema(population.header) ?? schema.edition.spfName;
        if (OFFICIAL_NAMES.includes(name.toUpperCase())) return;
        const consequence = `buildingSMART's service checks no further, and here the rules of ${context.tables.schema} apply`;
        failIn(
          context,
          "FILE_SCHEMA",
          "schema_identifiers",
          `${quote(name)} is no official version, which would be ${either(OFFICIAL_NAMES)}; ${consequence}.`,
        );
      }),
    ],
  },
  {
    code: "HEADER-POLICY",
    severity: "error",
    summary:
      'The header names at least one model view and only official ones, has an ISO 8601 time stamp, and gives the originating system as "Company - Application - Version".',
    demands: [once(checkHeaderPolicy)],
  },
];

function failIn({ model, failAt }: RuleContext, type: string, attribute: string | undefined, sentence: string): void {
  const record = model.population.header.find((it) => it.type === type);
  failAt({ line: record?.line, column: record?.column, entity: type, attribute }, sentence);
}

function checkHeaderPolicy(context: RuleContext): void {
  const { description, timeStamp, originatingSystem } = headerOf(context.model.population.header);
  const viewProblem = problemOfViews(description.join(" "), context);
  if (viewProblem) failIn(context, "FILE_DESCRIPTION", "description", `The header ${viewProblem}.`);
  if (!TIME_STAMP.test(timeStamp) || !DATE_FORMATS.get("IfcDateTime")?.test(timeStamp)) {
    const found = timeStamp ? `the time stamp ${quote(timeStamp)}` : "no time stamp";
    context.supersede("header-time-stamp");
    failIn(context, "FILE_NAME", "time_stamp", `The header has ${found}; it needs one such as 2026-01-15T09:30:00.`);
  }
  const systemProblem = problemOfSystem(originatingSystem);
  if (systemProblem)
    failIn(
      context,
      "FILE_NAME",
      "originating_system",
      `The originating system ${originatingSystem ? quote(originatingSystem) : "is empty; it"} ${systemProblem}.`,
    );
}

function problemOfViews(description: string, { tables, format }: RuleContext): string | undefined {
  const official = MODEL_VIEWS[tables.schema];
  const example = usualViewDefinition(tables.schema);
  const views: string[] = [];
  // XML has one field for all entries of the description, with commas between them.
  const entry = format === "xml" ? /[\s,]*(\w+)\s*\[([^[\]]+)\]/y : /\s*(\w+)\s*\[([^[\]]+)\]/y;
  let end = 0;
  for (let match = entry.exec(description); match; match = entry.exec(description)) {
    end = entry.lastIndex;
    if (match[1] === "ViewDefinition") for (const view of (match[2] as string).split(",")) views.push(view.trim());
  }
  const rest = description.slice(end).trim();
  if (rest) return `has ${quote(rest)} in its description, which can hold only entries such as ${example}`;
  if (views.length === 0) return `names no model view; its description needs an entry such as ${example}`;
  const isAddOn = (view: string) => view.includes("AddOnView");
  const unknown = views.find((view) => !official.includes(view) && !isAddOn(view));
  if (unknown !== undefined) return `names the model view ${quote(unknown)}; ${tables.schema} has ${allOf(official)}`;
  if (views.some(isAddOn) && !views.some((view) => view.includes("CoordinationView")))
    return "names an add-on view, which goes only with IFC2X3's CoordinationView_V2.0";
  return undefined;
}

function problemOfSystem(system: string): string | undefined {
  const parts = system.split(" - ");
  const [company = "", application = "", version = ""] = parts;
  if (parts.length !== 3 || parts.includes("")) return 'must have the form "Company - Application - Version"';
  const name = [company, application].find((it) => it.includes("-") || it !== it.trim());
  if (name !== undefined) return `has the name ${quote(name)}; a name may have no dash in it and no space around it`;
  return VERSION.test(version)
    ? undefined
    : `has the version ${quote(version)}; it needs one such as 2.1 or 2.1.0-beta`;
}
