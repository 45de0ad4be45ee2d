import { relatingAttribute } from "../../ifc/associations.js";
import { tieOf } from "../../ifc/dependence.js";
import { parentOf } from "../../ifc/relations.js";
import { keyOf } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Aspect } from "./aspects.js";
import { detailsOf, holdsReferences } from "./details.js";
import type { ModelPair } from "./pair.js";
import { fromTo, theOne, withDetails } from "./words.js";

/** Materials, classifications, documents, systems and links, from the side of the object that has them. */
export const ties: Aspect = (before, after, pair) => {
  const [olds, news] = [before, after].map((it) => tiesOf(it, pair)) as [Map<string, Tied>, Map<string, Tied>];
  const gone = [...olds].flatMap(([key, tied]) => (news.has(key) ? [] : tied));
  const come = [...news].flatMap(([key, tied]) => (olds.has(key) ? [] : tied));
  return [...new Set([...gone, ...come].map(({ noun }) => noun))].flatMap((noun) => {
    const [lost, gained] = [gone, come].map((all) => all.filter((tied) => tied.noun === noun)) as [Tied[], Tied[]];
    const [old, now] = [lost[0], gained[0]];
    if (!old || !now || lost.length > 1 || gained.length > 1)
      return [
        ...lost.map(({ other }) => `It lost its ${noun}, ${theOne(other)}`),
        ...gained.map(({ other }) => `It gained a ${noun}, ${theOne(other)}`),
      ];
    if (theOne(old.other) !== theOne(now.other)) return `Its ${noun} went ${fromTo(old.other, now.other, "")}`;
    const [a, b] =
      pair.digests.withAttachments(old.other) === pair.digests.withAttachments(now.other)
        ? [old.relation, now.relation]
        : [old.other, now.other];
    return withDetails(`Its ${noun}, ${theOne(now.other)}, changed`, detailsOf([a], [b], pair, true));
  });
};

interface Tied {
  noun: string;
  relation: InstanceView;
  other: InstanceView;
}

/** The relationships that another aspect speaks of. */
const SPOKEN_FOR = ["IfcRelDefinesByType", "IfcRelDefinesByProperties"];

function tiesOf(it: InstanceView, pair: ModelPair): Map<string, Tied> {
  const found = new Map<string, Tied>();
  const parent = parentOf(it);
  for (const relation of it.users()) {
    const relating = relatingAttribute(relation.entity)?.name ?? "";
    const other = relation.ref(relating);
    if (
      !tieOf(relation.entity) ||
      relation.isAny(SPOKEN_FOR) ||
      !other ||
      other.row === it.row ||
      other.row === parent?.row
    )
      continue;
    const isObject = other.is("IfcObjectDefinition");
    // A link to an object that came or went is part of that object's story.
    if (isObject && !pair.partnerOf(other) && tieOf(relation.entity)?.kind === "links") continue;
    const said = relation.entity.attributes
      .filter(
        ({ name }) => !/^(GlobalId|OwnerHistory|Name|Description|Relat\w+(?<!Priorities|ConnectionType))$/.test(name),
      )
      .map(({ name }) =>
        holdsReferences(relation, name)
          ? relation.refs(name).map((piece) => (piece.is("IfcRoot") ? 0 : pair.digests.of(piece)))
          : keyOf(relation.stored(name)),
      );
    const key = `${relation.entity.name} ${isObject ? pair.identityOf(other) : pair.digests.withAttachments(other)} ${said}`;
    found.set(key, { noun: nounOfTie(relation), relation, other });
  }
  return found;
}

function nounOfTie({ entity: { name } }: InstanceView): string {
  const associated = /^IfcRelAssociates(\w+)$/.exec(name)?.[1];
  if (associated) return associated.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  if (name.startsWith("IfcRelAssignsToGroup")) return "group";
  return name.startsWith("IfcRelSpaceBoundary") ? "space boundary" : `relationship ${name}`;
}
