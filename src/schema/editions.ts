/** One built-in schema. A family's first edition is the one that its name stands for. */
export interface Edition {
  /** Names its generated table and XSD. */
  id: EditionId;
  family: SchemaName;
  /** What a report calls it. */
  title: string;
  /** The names in FILE_SCHEMA, beside `spfName`, that stand for just this revision. */
  otherNames?: RegExp;
  /** The entities of which an earlier edition with the same `spfName` allows instances that this one does not. */
  revised?: readonly string[];
  /** What FILE_SCHEMA says in the SPF that we write. */
  spfName: string;
  /** The namespaces that have a standard XSD; the first is the one that we write. */
  namespaces: readonly [string, ...string[]];
  /** Other namespaces that exporters use for it. */
  aliases?: RegExp;
  draft?: true;
}

/** The supported schemas. IFC4X4 is a draft. */
export type SchemaName = "IFC2X3" | "IFC4" | "IFC4X1" | "IFC4X2" | "IFC4X3" | "IFC4X4";
export type EditionId = SchemaName | "IFC4_ADD1" | "IFC4_FINAL";

/** The namespace of the ISO 10303-28 elements around an IFC2X3 document. */
export const EX_NAMESPACE = "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";

const TECH = "http://www.buildingsmart-tech.org";
const STANDARDS = "https://standards.buildingsmart.org/IFC";

/** Oldest family first. */
export const EDITIONS: readonly Edition[] = [
  {
    id: "IFC2X3",
    family: "IFC2X3",
    title: "IFC2X3 TC1",
    otherNames: /^IFC2X3_(TC1|FINAL)$/,
    spfName: "IFC2X3",
    namespaces: ["http://www.iai-tech.org/ifcXML/IFC2x3/FINAL"],
    aliases: /\/IFC2x[23](?![a-z0-9])/i,
  },
  {
    id: "IFC4",
    family: "IFC4",
    title: "IFC4 ADD2 TC1",
    otherNames: /^IFC4_?ADD2(_?TC1)?$/,
    revised: [
      "IfcBuildingSystem",
      "IfcCoordinateReferenceSystem",
      "IfcExternalSpatialElement",
      "IfcIndexedColourMap",
      "IfcMaterialLayer",
      "IfcMaterialProfile",
      "IfcRelConnectsPathElements",
      "IfcSurfaceStyleShading",
      "IfcTriangulatedFaceSet",
    ],
    spfName: "IFC4",
    namespaces: [`${TECH}/ifcXML/IFC4/Add2`, `${TECH}/ifc/IFC4/Add2TC1`],
    aliases: /\/(IFC4|IFC2x4)(?![a-z0-9]|[/_.]\d)/i,
  },
  {
    id: "IFC4_ADD1",
    family: "IFC4",
    title: "IFC4 ADD1",
    otherNames: /^IFC4_ADD1$/,
    spfName: "IFC4",
    namespaces: [`${TECH}/ifcXML/IFC4/Add1`],
  },
  {
    id: "IFC4_FINAL",
    family: "IFC4",
    title: "the first edition of IFC4",
    otherNames: /^IFC4_FINAL$/,
    spfName: "IFC4",
    namespaces: [`${TECH}/ifcXML/IFC4/final`],
  },
  {
    id: "IFC4X1",
    family: "IFC4X1",
    title: "IFC4X1",
    spfName: "IFC4X1",
    namespaces: [`${TECH}/ifc/IFC4x1/final`],
    aliases: /\/IFC4[x/_.]1(?!\d)/i,
  },
  {
    id: "IFC4X2",
    family: "IFC4X2",
    title: "IFC4X2",
    spfName: "IFC4X2",
    namespaces: [`${TECH}/ifc/review/IFC4x2/unspecifiedrelease`],
    aliases: /\/IFC4[x/_.]2(?!\d)/i,
  },
  {
    id: "IFC4X3",
    family: "IFC4X3",
    title: "IFC4X3 ADD2",
    spfName: "IFC4X3_ADD2",
    namespaces: [`${STANDARDS}/RELEASE/IFC4/3/ADD2`],
    aliases: /\/IFC4[x/_.]3(?!\d)/i,
  },
  {
    id: "IFC4X4",
    family: "IFC4X4",
    title: "the IFC4X4 draft of 8 July 2024",
    otherNames: /^IFC4X4_BFDEBCA0$/,
    spfName: "IFC4X4",
    namespaces: [`${STANDARDS}/DEV/IFC4_4/FINAL`],
    aliases: /\/IFC4[x/_.]4(?!\d)/i,
    draft: true,
  },
];

export const SCHEMA_NAMES: readonly SchemaName[] = [...new Set(EDITIONS.map(({ family }) => family))];

export function editionById(id: EditionId): Edition {
  return EDITIONS.find((edition) => edition.id === id) as Edition;
}

/** The edition for a schema name in any letter case. A suffixed name such as `IFC4X4_DEV` selects its family. */
export function editionNamed(name: string): Edition | undefined {
  const upper = name
    .trim()
    .toUpperCase()
    .replace(/^IFC[ _]?([24])[._]([1-9])(?!\d)/, "IFC$1X$2");
  const family = /^IFC(2X3|4X\d+|4(?![X\d]))/.exec(upper)?.[0];
  return EDITIONS.find(({ id }) => id === upper) ?? EDITIONS.find(({ id }) => id === family);
}

/** Whether a name in FILE_SCHEMA stands for just this edition, and not for another revision in its family. */
export function namesEdition(name: string, { spfName, otherNames }: Edition): boolean {
  const upper = name.trim().toUpperCase();
  return upper === spfName || otherNames?.test(upper) === true;
}

/** The supported schema that came next after an older one, such as `IFC2X_FINAL`, or `IFC2X4` as IFC4 was first called. */
export function successorOf(name: string): SchemaName | undefined {
  if (/^IFC2X4/i.test(name)) return "IFC4";
  return /^IFC2(X2?|0)(?!\d)/i.test(name) ? "IFC2X3" : undefined;
}

/** The edition that has a standard XSD in exactly this namespace. */
export function editionWithXsd(namespace: string): Edition | undefined {
  return EDITIONS.find(({ namespaces }) => namespaces.includes(namespace));
}

/** The edition that a namespace stands for, in its standard spelling or an exporter's. */
export function editionOfNamespace(namespace: string): Edition | undefined {
  return editionWithXsd(namespace) ?? EDITIONS.find(({ aliases }) => aliases?.test(namespace));
}
