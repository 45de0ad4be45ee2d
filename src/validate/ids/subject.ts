import { type Amount, amountsOf } from "../../ifc/amounts.js";
import { type Classification, classificationsOf } from "../../ifc/classifications.js";
import { laterEntityNameOf, predefinedTypesOf } from "../../ifc/kinds.js";
import { materialDefinitionsOf, materialsIn } from "../../ifc/materials.js";
import { type NamedProperties, namedPropertiesOf } from "../../ifc/named-properties.js";
import type { PropertyFilter } from "../../ifc/properties.js";
import { type WayUp, wholesAlong } from "../../ifc/relations.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Attribute } from "../../schema/types.js";

const NO_PROPERTIES: PropertyFilter = () => undefined;
const MATERIAL_NAMES = ["Name", "LayerSetName", "Category"];

/** An instance as facets see it. Each fact is worked out when the first facet asks, and serves all specifications. */
export class Subject {
  #entityNames: string[] | undefined;
  #predefinedTypes: string[] | undefined;
  #attributes: (Amount | null | undefined)[] = [];
  #properties: NamedProperties | undefined;
  #classifications: Classification[] | undefined;
  #materials: { names: string[] } | null | undefined;
  #wholes: Map<readonly WayUp[], Subject[]> | undefined;

  /** `wanted` spares it the reading of properties that no specification names. */
  constructor(
    readonly it: InstanceView,
    private readonly wanted: PropertyFilter = NO_PROPERTIES,
  ) {}

  /** In upper case: its own, and in IFC2X3 perhaps the one that its type object gives it. */
  get entityNames(): string[] {
    this.#entityNames ??= [this.it.entity.name, laterEntityNameOf(this.it)].flatMap(
      (name) => name?.toUpperCase() ?? [],
    );
    return this.#entityNames;
  }

  get predefinedTypes(): string[] {
    this.#predefinedTypes ??= predefinedTypesOf(this.it);
    return this.#predefinedTypes;
  }

  /** The value of one of its attributes, with a list as one value. Undefined if it is unset. */
  attribute({ index, name, type }: Attribute): Amount | undefined {
    if (this.#attributes[index] === undefined) {
      const { it } = this;
      const list = type.kind === "aggregate" ? it.value(name) : null;
      const whole =
        list === null ? undefined : { value: list, type, measure: undefined, ownUnit: undefined, holder: it };
      this.#attributes[index] = whole ?? amountsOf(it, name)[0] ?? null;
    }
    return this.#attributes[index] ?? undefined;
  }

  get properties(): NamedProperties {
    this.#properties ??= namedPropertiesOf(this.it, this.wanted);
    return this.#properties;
  }

  get classifications(): Classification[] {
    this.#classifications ??= classificationsOf(this.it);
    return this.#classifications;
  }

  /** The names and categories of its materials, and of their layers, profiles, constituents and sets. Null if it has none. */
  get materials(): { names: string[] } | null {
    if (this.#materials === undefined) {
      const definitions = materialDefinitionsOf(this.it);
      const names = definitions.flatMap((definition) => this.it.model.remember(namesIn, definition));
      this.#materials = definitions.length > 0 ? { names } : null;
    }
    return this.#materials;
  }

  /** All that it is a part of, nearest first. */
  wholes(relationships: readonly WayUp[]): Subject[] {
    this.#wholes ??= new Map();
    const wholes =
      this.#wholes.get(relationships) ??
      wholesAlong(this.it, relationships).map((whole) => whole.model.remember(subjectOf, whole));
    this.#wholes.set(relationships, wholes);
    return wholes;
  }
}

function subjectOf(it: InstanceView): Subject {
  return new Subject(it);
}

function namesIn(definition: InstanceView): string[] {
  const named = [...materialsIn(definition).flatMap(({ material, part, set }) => [material, part, set]), definition];
  return [...new Set(named.flatMap((it) => MATERIAL_NAMES.flatMap((name) => it?.text(name) || [])))];
}
