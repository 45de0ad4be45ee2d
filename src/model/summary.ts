import type { InstanceView } from "./view/instance-view.js";

/** Enough of an instance for a person to find it. Each field but `entity` appears where the instance has it. */
export interface InstanceSummary {
  entity: string;
  id?: string;
  line?: number;
  globalId?: string;
  name?: string;
  identification?: string;
  location?: string;
}

export function summaryOf(it: InstanceView): InstanceSummary {
  const { id, line, globalId } = it.model.sourceMap.placeOf(it.row);
  const text = (...names: string[]) => names.map((name) => it.text(name)).find(Boolean);
  const fields = {
    id,
    line,
    globalId,
    name: text("Name"),
    identification: text("Identification", "ItemReference", "DocumentId"),
    location: text("Location"),
  };
  return {
    entity: it.entity.name,
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
  };
}
