import { Column } from "../../bytes/column.js";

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

/** Elements and their parents, outside the heap. Parents come first. */
export class ElementTable {
  private readonly names: string[] = [];
  private readonly places = new Column(Uint32Array);
  private readonly ids = new Column(Float64Array);
  private readonly parents = new Column(Int32Array);

  get size(): number {
    return this.names.length;
  }

  /** The root's parent is -1. */
  add({ name, line, column, id, ref }: SourceElement, parent: number): number {
    this.names.push(name);
    this.places.push(line);
    this.places.push(column);
    this.ids.push(id);
    this.ids.push(ref);
    return this.parents.push(parent);
  }

  get(element: number): SourceElement {
    const { places, ids } = this;
    const at = 2 * element;
    const name = this.names[element] as string;
    return { name, line: places.get(at), column: places.get(at + 1), id: ids.get(at), ref: ids.get(at + 1) };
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
}
