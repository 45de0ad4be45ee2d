import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import {
  type MemberDefinition,
  OFFICIAL_SCHEMAS,
  type OfficialSchema,
  type OfficialTables,
  type SetDefinition,
} from "../validate/profile/table-types.js";
import { banner } from "./banner.js";

type Row = Record<string, string | undefined>;

interface ListedMember {
  property_name: string;
  property_type: string | null;
  data_type?: { instance?: string | null; values?: string[] };
}

/** The profile's generated modules, by path. `folder` holds the data tables of buildingSMART's rules. */
export function profileModules(folder: string): [path: string, text: string][] {
  return OFFICIAL_SCHEMAS.map((schema) => [
    `src/validate/profile/generated/${schema}.ts`,
    moduleOf(readTables(folder, schema), schema),
  ]);
}

function readTables(folder: string, schema: OfficialSchema): OfficialTables {
  const options = { relax_column_count: true, relax_quotes: true, skip_empty_lines: true, trim: true, bom: true };
  const rows = (file: string): Row[] => parse(readFileSync(join(folder, file)), { ...options, columns: true });
  const names = (list: string) =>
    parse(readFileSync(join(folder, schema, `valid_${list}.csv`)), options).map(([name]) => name as string);
  const sets = (file: string) => Object.fromEntries(rows(join(schema, file)).map((row) => [row.Name, setOf(row)]));
  const pairs = (file: string) =>
    rows(file).map((row) => [row.ApplicableEntity, row.RelatingObject] as [part: string, whole: string]);
  const isOldest = schema === "IFC2X3";
  return {
    identifiers: isOldest ? [] : names("ShapeRepresentationIdentifier"),
    shapeTypes: names("ShapeRepresentationType"),
    topologyTypes: names("TopologyRepresentationType"),
    declarable: names("ProjectDeclaration"),
    spatialParts: isOldest ? [] : pairs("spatial_CompositionTable.csv"),
    stairParts: pairs("stair_CompositionTable.csv").map(([part]) => part),
    units: Object.fromEntries(
      rows("valid_ConversionBasedUnits.csv").map((row) => [
        row.Name,
        [row.UnitType, Number(row.ConversionFactor), row.SIUnitPrefix, row.SIUnitName],
      ]),
    ),
    propertySets: sets("pset_definitions.csv"),
    quantitySets: isOldest ? {} : sets("qto_definitions.csv"),
  };
}

function setOf(row: Row): SetDefinition {
  const template = row.template_type ?? "";
  const side = /TYPEDRIVENONLY/.test(template) ? "type" : /OCCURRENCE|PERFORMANCE/.test(template) ? "occurrence" : "";
  // IFC2X3 gives the predefined type in a column of its own, where it may also be that of a related object.
  const predefinedType = /^\w+\.PredefinedType=(\w+)$/.exec(row.applicable_type_value ?? "")?.[1];
  const entities = pythonList<string>(row.applicable_entities).map((text) => {
    const [entity, type = predefinedType] = text.split("/");
    return type ? `${entity}/${type.toUpperCase()}` : text;
  });
  const members = pythonList<ListedMember>(row.property_definitions);
  return [side, entities, Object.fromEntries(members.map((member) => [member.property_name, memberOf(member)]))];
}

function memberOf({ property_type: entity, data_type: data }: ListedMember): MemberDefinition {
  if (entity === "IfcPropertySingleValue" && data?.instance) return data.instance.trim();
  if (entity === "IfcPropertyEnumeratedValue" && data?.values?.length) return data.values;
  return entity ?? "";
}

/** Some cells lack a quotation mark, or both, around the name of a type. */
function pythonList<Item>(cell: string | undefined): Item[] {
  const repaired = (cell || "[]").replace(/(: |\[)(Ifc\w+)'?/g, "$1'$2'");
  return JSON.parse(repaired.replace(/ None(?=[,}\]])/g, " null").replaceAll("'", '"'));
}

function moduleOf(tables: OfficialTables, schema: OfficialSchema): string {
  const literal = (value: unknown) => JSON.stringify(value).replace(/"([A-Za-z]\w*)":/g, "$1:");
  const lines = (table: object) =>
    Object.entries(table).map(([name, value]) => `    ${literal({ [name]: value }).slice(1, -1)},\n`);
  const fields = Object.entries(tables).map(([key, table]) =>
    Array.isArray(table) ? `  ${key}: ${literal(table)},\n` : `  ${key}: {\n${lines(table).join("")}  },\n`,
  );
  return `// ${banner()} Facts of ${schema}, from the tables of buildingSMART International's ifc-gherkin-rules (MIT).
import type { OfficialTables } from "../table-types.js";

export const tables: OfficialTables = {
${fields.join("")}};
`;
}
