import { Column } from "../../bytes/column.js";
import { packColumns, unpackColumns } from "./packed-columns.js";

/** An element of the source document. */
export interface SourceElement {
  /** Its local name. */
  name: string;
  line: number;
  column: number;
  /** The numbers in an `id` and a `ref` such as `i12`, or -1. */
  id: number;
  ref: number;
}

export interface PackedElements {
  names: string[];
  columns: Float64Array[];
}

/** Elements and their parents, outside the heap. Parents come first. */
export class ElementTable {
  private readonly names: string[] = [];
  private readonly numbersOfNames = new Map<string, number>();
  private readonly nameOf = new Column(Int32Array);
  private readonly places = new Column(Uint32Array);
  private readonly ids = new Column(Float64Array);
  private readonly parents = new Column(Int32Array);

  get size(): number {
    return this.parents.length;
  }

  /** The root's parent is -1. */
  add({ name, line, column, id, ref }: SourceElement, parent: number): number {
    this.nameOf.push(this.numbersOfNames.get(name) ?? this.addName(name));
    this.places.push(line);
    this.places.push(column);
    this.ids.push(id);
    this.ids.push(ref);
    return this.parents.push(parent);
  }

  get(element: number): SourceElement {
    const { places, ids } = this;
    const at = 2 * element;
    const name = this.names[this.nameOf.get(element)] as string;
    return { name, line: places.get(at), column: places.get(at + 1), id: ids.get(at), ref: ids.get(at + 1) };
  }

  /** Whether the element of a number is the given one. */
  holds(element: number, { name, line, column, ref }: SourceElement): boolean {
    const { places, ids } = this;
    const at = 2 * element;
    return (
      places.get(at) === line &&
      places.get(at + 1) === column &&
      ids.get(at + 1) === ref &&
      this.names[this.nameOf.get(element)] === name
    );
  }

  parentOf(element: number): number {
    return this.parents.get(element);
  }

  /** From the root to the element. */
  pathTo(element: number): SourceElement[] {
    const path: SourceElement[] = [];
    for (let at = element; at >= 0; at = this.parentOf(at)) path.push(this.get(at));
    return path.reverse();
  }

  pack(): PackedElements {
    return { names: this.names, columns: packColumns(this.columns) };
  }

  /** For a table that is empty. */
  unpack({ names, columns }: PackedElements): void {
    for (const name of names) this.addName(name);
    unpackColumns(this.columns, columns);
  }

  private get columns(): Column[] {
    return [this.nameOf, this.places, this.ids, this.parents];
  }

  private addName(name: string): number {
    // A Map cannot grow without end, and a document can invent names.
    if (this.names.length < 2 ** 20) this.numbersOfNames.set(name, this.names.length);
    return this.names.push(name) - 1;
  }
}
