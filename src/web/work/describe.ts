import { listedValue, valueText } from "../../datasets/listed-value.js";
import { classificationsOf } from "../../ifc/classifications.js";
import { predefinedTypesOf } from "../../ifc/kinds.js";
import { materialsOf } from "../../ifc/materials.js";
import { effectiveSetsOf } from "../../ifc/properties.js";
import { containerOf, typeOf } from "../../ifc/relations.js";
import { projectUnits } from "../../ifc/units.js";
import type { InstanceView } from "../../model/view/model-view.js";

type Row = [term: string, value: string];

/** A part of what the page says about one element. */
export interface Section {
  title: string;
  rows: Row[];
}

/** An object's own facts, its materials and classifications, and then each of its sets. Empty sections are left out. */
export function sectionsOf(it: InstanceView): Section[] {
  const nameOf = (other: InstanceView | undefined) => other && (other.text("Name") || String(other));
  const facts = Object.entries({
    GlobalId: it.text("GlobalId"),
    Description: it.text("Description"),
    Kind: predefinedTypesOf(it).at(-1),
    Type: nameOf(typeOf(it)),
    In: nameOf(containerOf(it)),
    Tag: it.text("Tag"),
  });
  const classifications = classificationsOf(it).map(
    ({ system, code, name }): Row => [nameOf(system) ?? "Code", [code, name].filter(Boolean).join(" ")],
  );
  const sets = (["properties", "quantities"] as const).flatMap((kind) => [...effectiveSetsOf(it, kind)]);
  return [
    { title: "Identity", rows: facts.filter((fact): fact is Row => Boolean(fact[1])) },
    { title: "Materials", rows: materialRows(it) },
    { title: "Classifications", rows: classifications },
    ...sets.map(([title, { properties }]) => ({
      title,
      rows: properties.map((property): Row => {
        const value = listedValue(property);
        return [property.name, value ? valueText(value) : ""];
      }),
    })),
  ].filter(({ rows }) => rows.length > 0);
}

function materialRows(it: InstanceView): Row[] {
  const unit = projectUnits(it.model).get("LENGTHUNIT")?.name;
  return materialsOf(it).map(({ material, part }) => {
    const thickness = part?.number("LayerThickness");
    const role = thickness === undefined ? (part?.text("Name") ?? "") : valueText({ value: thickness, unit });
    return [material?.text("Name") ?? "No material", role];
  });
}
