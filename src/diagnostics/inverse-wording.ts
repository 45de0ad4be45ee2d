// Plain words for an instance that too few or too many others refer to.
import { capitalised, inWords } from "./names-in-words.js";

/** An inverse attribute, and the entity and attribute that it is the inverse of. */
export interface Referral {
  name: string;
  by: string;
  attribute: string;
  min: number;
  max: number;
}

/**
 * What the referrers are called, what one of them does to the instance, and the cures for too few and for too many.
 * `%` stands for the instance. The first word of the verb gets an "s" after a single referrer.
 */
type Wording = [referrer: string, verb: string, forTooFew?: string | undefined, forTooMany?: string];

const OWN_COPY = "Give each a copy of its own.";
const KEEP_ONE = "Keep the right one, and take it out of the others.";
const MERGE = "Merge them into one.";
const ADD_OR_REMOVE = "Remove it, or add it to the one that it was meant for.";

const partOf = (whole: string): Wording => [whole, "hold %", ADD_OR_REMOVE, OWN_COPY];
const linked = (verb: string, forTooFew?: string): Wording => ["relationship", verb, forTooFew, KEEP_ONE];
const listed = (verb: string, forTooFew?: string): Wording => ["relationship", verb, forTooFew, MERGE];
const single = (referrer: string, verb: string): Wording => [
  referrer,
  verb,
  undefined,
  "Keep one, and remove the rest.",
];

/** By the name of the inverse; several names may share a key. A test holds this to every inverse that has bounds. */
const WORDINGS: Record<string, Wording> = {
  PlacesObject: [
    "element",
    "use %",
    "Remove it; if other placements are relative to it, merge it into those first.",
    OWN_COPY,
  ],
  ShapeOfProduct: ["element", "use %", "Remove it, or give it to the element that it was meant for.", OWN_COPY],
  DefinesType: ["type", "share %", undefined, OWN_COPY],
  AssociatedTo: [
    "relationship",
    "give % to an element",
    "Remove it, or assign it to the element that it was meant for.",
  ],
  OfProductRepresentation: partOf("shape"),
  RepresentationMap: partOf("representation map"),
  OfShapeAspect: partOf("shape aspect"),
  UsingCurves: partOf("composite curve"),
  ToFaceSet: partOf("face set"),
  ToTexMap: partOf("texture map"),
  ToMaterialLayerSet: partOf("layer set"),
  ToMaterialConstituentSet: partOf("constituent set"),
  ToMaterialProfileSet: partOf("profile set"),
  PartOfComplex: partOf("complex property"),
  "PartOfU PartOfV PartOfW": partOf("grid"),
  OfTable: partOf("table"),
  AnnotatedSurface: partOf("annotation surface"),
  ToAlignmentCurve: partOf("alignment curve"),
  "ToHorizontal ToVertical": partOf("alignment layout"),
  ReferenceToDocument: partOf("document"),
  ReferenceIntoLibrary: partOf("library"),
  ResultGroupFor: partOf("analysis model"),
  PositioningElement: ["alignment", "use % as its axis", "Remove it, or make it the axis of one.", OWN_COPY],
  LayerAssignment: ["layer", "hold %", undefined, KEEP_ONE],
  StyledByItem: ["styled item", "give % a style", undefined, MERGE],
  HasColours: single("colour map", "colour %"),
  HasTexCoords: single("index list", "give % texture coordinates"),
  HasRepresentation: single("representation", "give % its appearance"),
  HasCoordinateOperation: single("coordinate operation", "georeference %"),
  WellKnownText: single("well-known text", "define %"),
  SourceOfResultGroup: single("result group", "give results for %"),
  AnnotatedBySymbols: ["terminator symbol", "end %", undefined, "Keep one for each end."],
  Corresponds: ["space boundary", "name % as the other side", undefined, "Pair each boundary with just one other."],
  ContainedInStructure: linked("put % in a storey or other place"),
  Decomposes: linked("make % a part of a whole"),
  Nests: linked("nest % in a host"),
  IsTypedBy: linked("give % a type"),
  IsDeclaredBy: linked("derive % from another object"),
  HasContext: linked("declare % in a project or library"),
  FillsVoids: linked("put % in an opening"),
  VoidsElements: linked("say which element % cuts", "Relate it to its element, or remove it."),
  ProjectsElements: linked("say which element % adds to", "Relate it to its element, or remove it."),
  AdheresToElement: linked("say which element % is on", "Relate it to its element, or remove it."),
  ContainedIn: linked("say which element % is on", "Relate it to its element, or remove it."),
  "ConnectedFrom ConnectedTo": linked("connect % to another port"),
  PositionedRelativeTo: linked("position % along an alignment or grid"),
  AssignedToFlowElement: linked("say which element % controls"),
  AssignedToStructuralItem: linked("say what % acts on", "Relate it to its member or connection, or remove it."),
  ConnectsStructuralMembers: linked("join a member to %", "Relate it to its members, or remove it."),
  ScheduleTimeControlAssigned: linked("give % to a task", "Assign it to its task, or remove it."),
  HasExternalReference: linked("give % an external reference", "Add one that says where its data comes from."),
  "Covers CoversElements CoversSpaces": linked("say what % covers"),
  IsClassifiedItemIn: linked("put % under another class"),
  IsGroupedBy: listed("list the members of %", "Give it members, or remove it."),
  "PropertyDefinitionOf DefinesOccurrence": listed("give % to elements"),
  "ObjectTypeOf Types": listed("list the occurrences of %"),
  HasControlElements: listed("list the controls of %"),
  ServicesBuildings: listed("say what % serves"),
  "ClassifiedAs IsClassifyingItemIn": listed("classify by or with %"),
  "DocumentedBy IsPointer": listed("list the documents of %"),
  RelatesTo: listed("list the ingredients of %"),
};

export function wordingOfInverse(name: string): Wording | undefined {
  return Object.entries(WORDINGS).find(([names]) => names.split(" ").includes(name))?.[1];
}

/** `count` is a number, or such as "255 or more". `referrers` names the first few. */
export function inverseMessage(entity: string, inverse: Referral, count: string, referrers: readonly string[]): string {
  // The user's EXPRESS file may have any inverse.
  const [referrer, verb, forTooFew, forTooMany] = wordingOfInverse(inverse.name) ?? [inWords(inverse.by), "refer to %"];
  const does = (count === "0" || count === "1" ? thirdPerson(verb) : verb).replace("%", `this ${inWords(entity)}`);
  const rule = `${inverse.by}.${inverse.attribute}`;
  if (count === "0")
    return `No ${referrer} ${does} (by ${rule}). ${forTooFew ?? "Remove it, or add what should refer to it."}`;
  const found = `${count} ${count === "1" ? referrer : pluralOf(referrer)} (${referrers.join(", ")}) ${does} (by ${rule})`;
  if (Number.parseInt(count, 10) < inverse.min) return `${found}, but at least ${inverse.min} must. Add the rest.`;
  return `${found}, but only ${inverse.max} may. ${forTooMany ?? KEEP_ONE}`;
}

/** A heading for an inverse's findings. Without all their `messages`, it allows for both too few and too many. */
export function inverseTitle(name: string, entity: string, messages: readonly string[] | undefined): string {
  const [referrer, , forTooFew, forTooMany] = wordingOfInverse(name) ?? ["reference", "", "any", "any"];
  const hasTooFew = messages?.some((message) => message.startsWith("No ")) ?? forTooFew !== undefined;
  const hasTooMany = messages?.some((message) => !message.startsWith("No ")) ?? forTooMany !== undefined;
  const what = referrer === "relationship" ? `"${inWords(name)}" relationship` : referrer;
  const [none, several] =
    forTooMany === OWN_COPY
      ? [`that no ${what} uses`, `that several ${pluralOf(what)} share`]
      : [`with no ${what}`, `with too many ${pluralOf(what)}`];
  return capitalised(`${inWords(entity)} ${[hasTooFew && none, hasTooMany && several].filter(Boolean).join(", or ")}`);
}

function thirdPerson(verb: string): string {
  return verb.replace(/^\w+/, pluralOf);
}

function pluralOf(word: string): string {
  return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`;
}
