// The objects of a model with the properties asked for, as a table to start from.
import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { nearest } from "../diagnostics/wording.js";
import { contentKeyOf, effectiveSetsOf, type Property } from "../ifc/properties.js";
import { containerOf, typeOf } from "../ifc/relations.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { isKindOf } from "../schema/types.js";
import { type ListedValue, listedValue } from "./listed-value.js";

/** One object. Each field but `entity` and `properties` appears where the object has it. */
export interface ListedObject {
  globalId?: string;
  name?: string;
  entity: string;
  /** The name of its type. */
  type?: string;
  /** The name of the nearest space, storey, building or site above it. */
  container?: string;
  tag?: string;
  /** Those that were asked for and that it has, itself or through its type, by `Set.Name`. */
  properties: Record<string, ListedValue>;
}

/** What is listed unless entities are named. From IFC4 on, a project is a context and no object. */
const OBJECTS = ["IfcObject", "IfcContext"];
/** What can have a dataset. */
const LISTABLE = ["IfcObjectDefinition", "IfcPropertyDefinition"];

/** In the order of the file. An entity includes its subtypes. */
export function listObjects(
  model: ModelView,
  entities: readonly string[],
  properties: readonly string[],
  collector: Collector,
): ListedObject[] {
  const reader = new PropertyPicker(properties, collector);
  const names = entities.length > 0 ? entities.map((name) => entityName(model, name)) : OBJECTS;
  const objects = Array.from(model.all(...names), (it) => {
    const texts = {
      globalId: it.text("GlobalId"),
      name: it.text("Name"),
      entity: it.entity.name,
      type: nameOf(typeOf(it)),
      container: nameOf(containerOf(it)),
      tag: it.text("Tag"),
    };
    const given = Object.fromEntries(Object.entries(texts).filter(([, text]) => text));
    return { ...given, entity: texts.entity, properties: reader.pick(it) };
  });
  reader.reportUnknown();
  return objects;
}

function nameOf(it: InstanceView | undefined): string | undefined {
  return it && (it.text("Name") || it.text("LongName") || String(it));
}

function entityName({ schema }: ModelView, name: string): string {
  const roots = LISTABLE.flatMap((root) => schema.entity(root) ?? []);
  const names = schema.entities.filter((entity) => roots.some((root) => isKindOf(entity, root))).map((it) => it.name);
  const found = names.find((known) => known.toLowerCase() === name.toLowerCase());
  return found ?? fail("invalid-option", {}, `entity of ${schema.name}'s objects`, name, names);
}

/** Picks properties and quantities by `Set.Name`. Both may have dots of their own, so whole paths are compared. */
class PropertyPicker {
  /** Every path that an object has had. */
  private readonly seen = new Set<string>();
  private readonly wanted: ReadonlySet<string>;

  constructor(
    paths: readonly string[],
    private readonly collector: Collector,
  ) {
    this.wanted = new Set(paths);
  }

  pick(object: InstanceView): Record<string, ListedValue> {
    if (this.wanted.size === 0) return {};
    const found = new Map<string, Property>();
    const visit = (prefix: string, properties: readonly Property[], key: string) => {
      for (const property of properties) {
        const path = `${prefix}.${property.name}`;
        this.seen.add(path);
        const first = found.get(path);
        if (!first && this.wanted.has(path)) found.set(path, property);
        else if (first && contentKeyOf(first) !== contentKeyOf(property))
          this.collector.report("property-repeated", object.model.sourceMap.placeOf(object.row), path, key);
        if (property.members) visit(path, property.members, key);
      }
    };
    for (const kind of ["properties", "quantities"] as const)
      for (const [key, { name, properties }] of effectiveSetsOf(object, kind))
        for (const prefix of new Set([name, key])) visit(prefix, properties, key);
    const values = [...this.wanted].map((path) => [path, found.has(path) && listedValue(found.get(path) as Property)]);
    return Object.fromEntries(values.filter(([, value]) => value));
  }

  /** An empty column would otherwise hide a misspelt name. */
  reportUnknown(): void {
    for (const path of this.wanted) {
      if (this.seen.has(path)) continue;
      const name = `.${path.slice(path.lastIndexOf(".") + 1).toLowerCase()}`;
      const near = nearest(path, this.seen) ?? [...this.seen].find((known) => known.toLowerCase().endsWith(name));
      this.collector.report("property-unknown", {}, path, near);
    }
  }
}
