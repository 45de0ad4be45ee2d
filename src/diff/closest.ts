import type { Agreement } from "./agreement.js";
import { isOutgoing } from "./graph.js";
import { addHashes, hashPair, hashText } from "./hash.js";
import { likenessOf } from "./likeness.js";
import { type Ground, NeighbourPairing } from "./neighbour-pairing.js";
import type { Outline } from "./outline.js";
import { standInGlobalIds } from "./renewed-ids.js";

/** Enough to get from a face to its points. */
const FOOTING_DEPTH = 3;
/** A holder's footing is worked out anew at each of its subjects, which is too often for a layer that lists thousands. */
const FEW_SUBJECTS = 16;

/**
 * For each node of the first model, the node of the second that it most likely became, or -1. The aim is a short and
 * natural list of differences: a change shows at the instance that has it, and not in all that leads to that one.
 */
export function findClosestPartners(given: Outline, { first, second, ignoresGlobalIds }: Agreement): Int32Array {
  const outline = ignoresGlobalIds ? { ...given, globalIds: standInGlobalIds(given, first, second) } : given;
  const { graph, signatures, globalIds } = outline;
  const modelOf = (node: number) => (node < graph.firsts ? first : second);
  const entityOf = (node: number) => modelOf(node).keywordAt(graph.rows[node] as number)?.name ?? "";
  // Every export stamps a new time on the owner history, which makes no object another one.
  const { identities, contexts, contents, uses, rooted } = likenessOf(
    outline,
    (node) => entityOf(node) === "IFCOWNERHISTORY",
  );

  const neighbours = new NeighbourPairing(graph);
  const context = (node: number) => contexts[node] as number;
  const content = (node: number) => contents[node] as number;
  // With the GlobalId, since an object that has another one and other content too is another object.
  const entity = (node: number) => hashPair(hashText(entityOf(node)), globalIds[node] as number);
  const name = (node: number) => {
    const text = modelOf(node).valueAt(graph.rows[node] as number, "Name");
    return typeof text === "string" ? hashPair(entity(node), hashText(text)) : 0;
  };
  // Tells apart changed members of a set, such as the faces around a point that moved, by the pairs that they lead to.
  const footing = (node: number, depth = FOOTING_DEPTH): number => {
    let sum = 0;
    graph.forEachEdge(node, (target, label) => {
      if (!isOutgoing(label)) return;
      const pair = neighbours.pairOf(target);
      const goesOn = pair < 0 && depth > 1 && uses[target] === 1;
      sum = addHashes(sum, hashPair(label, goesOn ? footing(target, depth - 1) : pair));
    });
    return hashPair(name(node) || entity(node), sum);
  };
  // Keeps an instance that many share from being paired with the copy that one of them got.
  const sharedAlike = (key: Ground["key"]) => (node: number) =>
    key(node) && hashPair(key(node), Math.min(uses[node] as number, 2));
  const isForMany = (node: number) =>
    (graph.starts[node + 1] as number) - (graph.starts[node] as number) > FEW_SUBJECTS;
  const outermost = (key: Ground["key"]) => (node: number) => (uses[node] === 0 ? key(node) : 0);

  const downwards: Ground[] = [
    { among: "neighbours", key: (node) => (rooted[node] ? context(node) : 0) },
    { among: "targets", key: context },
    { among: "targets", key: sharedAlike(content), sameSlot: true },
    { among: "targets", key: sharedAlike(content) },
    { among: "targets", key: content },
    { among: "targets", key: (node) => (uses[node] === 1 ? footing(node) : 0) },
    { among: "targets", key: sharedAlike(name) },
    { among: "targets", key: sharedAlike(entity) },
    { among: "targets", key: entity },
  ];
  // First the objects and all that they hold, so that a shape goes with its wall, and not with its colour or layer.
  for (const hashes of [identities, contexts, contents]) neighbours.pairUnique(hashes, rooted);
  neighbours.grow(downwards);
  for (const hashes of [contexts, contents]) neighbours.pairUnique(hashes);
  neighbours.grow([
    // A style stays with the shape that it points at, even if that now looks like another's.
    {
      among: "holders",
      key: outermost((node) =>
        globalIds[node] || isForMany(node) ? 0 : hashPair(signatures[node] as number, footing(node)),
      ),
    },
    { among: "neighbours", key: context },
    ...downwards,
    { among: "holders", key: content },
    { among: "anywhere", key: context },
    { among: "anywhere", key: outermost(content) },
    { among: "holders", key: outermost(name) },
    { among: "holders", key: outermost(entity) },
    { among: "anywhere", key: outermost(name) },
    { among: "anywhere", key: outermost(entity) },
    { among: "anywhere", key: content },
  ]);
  return neighbours.result;
}
