// The text that marks a document as a dataset, in a schema that has no datasets. Files hold it, so it must not change.

export const DATASET_MARK = "[IFC dataset]";
/** For an IfcRelAssociatesDocument that gives objects a dataset as a mere document. */
export const DOCUMENT_MARK = "[IFC document]";

/** Attributes that the document has no place for, by their names in IFC4X4. */
export type Extras = Partial<Record<"Location" | "ElectronicFormat" | "SchemaReference" | "Filter", string>>;

const EXTRA = /^(Location|ElectronicFormat|SchemaReference|Filter): (.*)$/s;

/** A description, then a line with the mark, and then `Name: value` for each extra. A value's further lines are indented. */
export function marked(description: string | undefined, extras: Extras, mark = DATASET_MARK): string {
  const lines = Object.entries(extras).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value.replaceAll("\n", "\n ")}`,
  );
  return [...(description === undefined ? [] : [description]), mark, ...lines].join("\n");
}

/** Undoes `marked`. Undefined for any other text, even one that mentions the mark. */
export function unmarked(
  text: string | undefined,
  mark = DATASET_MARK,
): { description: string | undefined; extras: Extras } | undefined {
  if (!text?.includes(mark)) return undefined;
  const lines = text.split(/\n(?! )/);
  const at = lines.lastIndexOf(mark);
  if (at < 0) return undefined;
  const extras: Record<string, string> = {};
  for (const line of lines.slice(at + 1)) {
    const [, name, value = ""] = EXTRA.exec(line) ?? [];
    if (name === undefined || name in extras) return undefined;
    extras[name] = value.replaceAll("\n ", "\n");
  }
  return { description: at > 0 ? lines.slice(0, at).join("\n") : undefined, extras };
}

/** A reference of IFC2X3 has no description, so its ItemReference holds the mark and the filter. */
export function markedItem(filter: string | undefined): string {
  return filter === undefined ? DATASET_MARK : `${DATASET_MARK} ${filter}`;
}

/** Undoes `markedItem`. */
export function unmarkedItem(item: string | undefined): { filter: string | undefined } | undefined {
  if (item === DATASET_MARK) return { filter: undefined };
  return item?.startsWith(`${DATASET_MARK} `) ? { filter: item.slice(DATASET_MARK.length + 1) } : undefined;
}
