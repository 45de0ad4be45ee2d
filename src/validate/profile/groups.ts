import { LargeMap } from "../../bytes/large-map.js";
import { once, type ProfileRule, type RuleContext } from "./rule.js";

export const groupRules: ProfileRule[] = [
  {
    code: "GRP001",
    severity: "error",
    summary: "No group or system is among its own members, directly or through other groups.",
    demands: [once(checkGroupsAreAcyclic)],
  },
];

function checkGroupsAreAcyclic({ model, fail }: RuleContext): void {
  // The assignments are nodes too, so that the search has as many edges as the file has references.
  const next = (row: number) => {
    const it = model.instanceAt(row);
    const found = it.is("IfcGroup")
      ? it.usedBy("IfcRelAssignsToGroup", "RelatingGroup")
      : it.looseRefs("RelatedObjects").filter((member) => member.is("IfcGroup"));
    return found.map((target) => target.row);
  };
  for (const rows of cycles(model.rowsOf("IfcGroup"), next)) {
    const groups = rows.map((row) => model.instanceAt(row)).filter((it) => it.is("IfcGroup"));
    for (const [index, group] of groups.entries()) {
      const way = groups.length > 1 ? `, in a cycle with ${groups.at(index - 1)}` : "";
      fail(group, `This group is a member of itself${way}; groups must form a hierarchy.`);
    }
  }
}

interface Visit {
  node: number;
  /** Its position in `open`, and the lowest position there that it leads to. */
  position: number;
  lowest: number;
  ahead: number[];
}

/** The strongly connected components of more than one node, by Tarjan's algorithm without recursion. */
function* cycles(starts: Iterable<number>, next: (node: number) => number[]): Generator<number[]> {
  const visits = new LargeMap<number, Visit>();
  const open: Visit[] = [];
  const path: Visit[] = [];
  const enter = (node: number) => {
    const visit = { node, position: open.length, lowest: open.length, ahead: next(node) };
    visits.add(node, visit);
    open.push(visit);
    path.push(visit);
  };
  for (const start of starts) {
    if (!visits.get(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const target = visit.ahead.pop();
      if (target !== undefined) {
        const known = visits.get(target);
        if (!known) enter(target);
        else if (open[known.position] === known) visit.lowest = Math.min(visit.lowest, known.position);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      const component = visit.lowest === visit.position ? open.splice(visit.position) : [];
      if (component.length > 1) yield component.map(({ node }) => node);
    }
  }
}
