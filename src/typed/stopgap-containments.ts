import { tieOf } from "../ifc/dependence.js";
import { Removal } from "../ifc/removal.js";
import type { Store } from "../model/store/store.js";
import type { InstanceView } from "../model/view/instance-view.js";

/**
 * The containments that removals have made for elements whose own container went. An element leaves such a one as soon
 * as the program puts it somewhere else, so that it never has two.
 */
export class StopgapContainments {
  private readonly rows = new Set<number>();

  constructor(private readonly store: Store) {}

  /** To be called after a removal is committed. */
  note({ additions }: Removal): void {
    for (const { id, entity } of additions) if (tieOf(entity)) this.rows.add(this.store.rowOf(id));
  }

  /** To be called with the rows that a program has added or changed. */
  giveWayTo(changed: Iterable<number>): void {
    if (this.rows.size === 0) return;
    for (const row of changed) {
      const tie = tieOf(this.store.entityAt(row));
      if (tie?.kind !== "part" || !tie.subject) continue;
      for (const element of this.store.instanceAt(row).refs(tie.subject))
        for (const containment of element.usedBy("IfcRelContainedInSpatialStructure", "RelatedElements"))
          if (containment.row !== row && this.rows.has(containment.row))
            withdraw(this.store, element, containment, "RelatedElements");
    }
  }
}

/** Takes an instance out of a list. If it is the last one there, an optional list is unset, and otherwise its holder goes. */
export function withdraw(store: Store, member: InstanceView, holder: InstanceView, list: string): void {
  const { row } = holder;
  const { index: position = -1, optional = false } = holder.attribute(list) ?? {};
  const { id } = member.reference;
  const tally = store.records.tally(row, position);
  if (tally.size > tally.countOf(id)) store.commit({ withdrawals: [{ row, position, id }] });
  else if (optional) store.commit({ assignments: [{ row, values: new Map([[position, null]]) }] });
  else store.commit(new Removal(store, [row]));
}
