import { definingRelations, ownSetsOf } from "../../../ifc/properties.js";
import type { Editor } from "../../../repair/editor.js";

/**
 * Only IFC2X3 lets an object override values in a shared set. Such an object gets a set of its own, with the values
 * that hold for it. An override that is faulty, or is of anything but a property set, is left for the step to refuse.
 */
export function resolveOverrides(edit: Editor, onResolved: () => void): void {
  const { model } = edit;
  for (const override of [...model.all("IfcRelOverridesProperties")]) {
    const [object, other] = override.refs("RelatedObjects");
    const shared = override.ref("RelatingPropertyDefinition");
    const isDone = model.entityAt(override.row) !== override.entity;
    if (isDone || !object || other || !shared?.is("IfcPropertySet")) continue;
    const relations = definingRelations(object).filter(
      (it) => it.ref("RelatingPropertyDefinition")?.row === shared.row,
    );
    const overrides = relations.filter((it) => it.is("IfcRelOverridesProperties"));
    const isWhole = [shared, ...overrides].every((it) => model.valuesAt(it.row).length === it.entity.attributes.length);
    if (!isWhole || overrides.some((it) => it.list("RelatedObjects").length > 1)) continue;
    const properties = ownSetsOf(object).find(({ instance }) => instance.row === shared.row)?.properties ?? [];
    const own = edit.copy(shared, { HasProperties: properties.map(({ instance }) => instance.reference) });
    for (const relation of relations) {
      if (relation.list("RelatedObjects").length > 1) edit.withdraw(relation, "RelatedObjects", object);
      else edit.retype(relation, "IfcRelDefinesByProperties", { RelatingPropertyDefinition: own.reference });
    }
    for (const _ of overrides) onResolved();
  }
}
