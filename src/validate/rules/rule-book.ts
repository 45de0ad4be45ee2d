import type { EditionId } from "../../schema/editions.js";
import type { RuleNames } from "../../schema/rule-names.js";
import type { Bindings, GlobalRule, Rule, Since, ValueRule } from "./rule.js";

const OLDEST_FIRST: readonly EditionId[] = [
  "IFC2X3",
  "IFC4_FINAL",
  "IFC4_ADD1",
  "IFC4",
  "IFC4X1",
  "IFC4X2",
  "IFC4X3",
  "IFC4X4",
];

export function sinceIn(edition: EditionId): Since {
  return (other) => OLDEST_FIRST.indexOf(edition) >= OLDEST_FIRST.indexOf(other);
}

type Subject<Bound> = (since: Since) => Bindings<Bound>;

/** Built-in checks, not yet bound to an edition. */
export interface Checks {
  entities: Subject<Rule>[];
  types?: Subject<ValueRule>[];
  global?: Subject<GlobalRule>[];
  /** For a rule of an entity that no subject binds. */
  fallback?(entity: string, label: string): Rule | undefined;
}

/** A check, under the name that the schema gives its rule: `IfcShapeModel.WR11`. */
export interface Named<Bound> {
  name: string;
  rule: Bound;
}

/** The built-in checks of one edition: those of its rules that have one. */
export class RuleBook {
  private readonly entities: Map<string, Rule>;
  private readonly types: Map<string, ValueRule>;
  private readonly globals: Map<string, GlobalRule>;

  constructor(
    private readonly edition: EditionId,
    readonly names: RuleNames,
    private readonly checks: Checks,
  ) {
    const since = sinceIn(edition);
    this.entities = byName(checks.entities, since);
    this.types = byName(checks.types ?? [], since);
    this.globals = byName(checks.global ?? [], since);
  }

  /** A book of only some of its rules. */
  only(wanted: (owner: string, label: string) => boolean): RuleBook {
    const names = Object.entries(this.names).map(([owner, labels]) => [
      owner,
      Object.fromEntries(Object.entries(labels).filter(([label]) => wanted(owner, label))),
    ]);
    return new RuleBook(this.edition, Object.fromEntries(names), this.checks);
  }

  /** Those that the entity itself declares. */
  ofEntity(entity: string): Named<Rule>[] {
    return this.bind(entity, (name, label) => this.entities.get(name) ?? this.checks.fallback?.(entity, label));
  }

  ofType(type: string): Named<ValueRule>[] {
    return this.bind(type, (name) => this.types.get(name));
  }

  ofModel(): Named<GlobalRule>[] {
    return Object.keys(this.names).flatMap((owner) => this.bind(owner, (name) => this.globals.get(name)));
  }

  private bind<Bound>(owner: string, find: (name: string, label: string) => Bound | undefined): Named<Bound>[] {
    return Object.keys(this.names[owner] ?? {}).flatMap((label) => {
      const name = `${owner}.${label}`;
      const rule = find(name, label);
      return rule ? { name, rule } : [];
    });
  }
}

function byName<Bound>(subjects: Subject<Bound>[], since: Since): Map<string, Bound> {
  const rules = new Map<string, Bound>();
  for (const [owners, byLabel] of subjects.flatMap((subject) => Object.entries(subject(since)))) {
    for (const [labels, rule] of Object.entries(byLabel))
      for (const owner of owners.split(" "))
        for (const label of labels.split(" ")) rules.set(`${owner}.${label}`, rule);
  }
  return rules;
}
