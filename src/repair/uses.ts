// What uses an instance, and how it is taken out of use.
import { isAttachment } from "../ifc/dependence.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Editor } from "./editor.js";

/** Whether something refers to an instance, other than to give it a style, a layer or properties. */
export function isUsed({ model, row }: InstanceView): boolean {
  return model.index.some(row, (source, position) => {
    const entity = model.entityAt(source);
    return !isAttachment(entity, entity?.attributes[position]);
  });
}

/** Whether nothing but `user` refers to an instance. */
export function isOnlyOf({ model, row }: InstanceView, user: InstanceView): boolean {
  return !model.index.some(row, (source) => source !== user.row);
}

/** Removes an instance with what only it used, unless an object, a type or a material would go too. */
export function clearAway(it: InstanceView, edit: Editor): boolean {
  return edit.remove(it, (other) => !other.isAny(["IfcObjectDefinition", "IfcMaterial"]));
}

export function clearIfUnused(it: InstanceView | undefined, edit: Editor): void {
  if (it?.model.entityAt(it.row) && !isUsed(it)) clearAway(it, edit);
}

/** Takes a member out of a relationship or a layer, which goes if that was its last. */
export function takeOut(holder: InstanceView, attribute: string, member: InstanceView, edit: Editor): void {
  edit.withdraw(holder, attribute, member);
  const left = edit.model.records.tally(holder.row, holder.attribute(attribute)?.index ?? 0);
  if (left.size === 0) edit.discard(holder);
}

/** Whether a record has as many values as its entity has attributes. */
export function isWhole({ model, row, entity }: InstanceView): boolean {
  return model.valuesAt(row).length === entity.attributes.length;
}

export function isReferredTo({ model, row }: InstanceView): boolean {
  return model.index.some(row, () => true);
}
