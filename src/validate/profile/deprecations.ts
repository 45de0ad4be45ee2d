import { quote } from "../../diagnostics/wording.js";
import { DERIVED, type Value } from "../../model/value.js";
import { labelAsWritten } from "../../model/view/as-written.js";
import { DEPRECATED } from "./deprecated.js";
import { type Demand, each, type ProfileRule } from "./rule.js";

export const deprecationRules: ProfileRule[] = [
  {
    code: "IFC102",
    severity: "error",
    summary:
      "The model uses no deprecated entity, attribute or value, and no supertype that has given way to its subtypes.",
    demands: [
      function* (context) {
        const { schema } = context.tables;
        const { entities, supertypes, attributes, values } = DEPRECATED[schema];
        const demands = [
          ...entities.map((entity) =>
            noInstanceOf(entity, `${entity} is deprecated in ${schema}, and must not be exported.`),
          ),
          ...supertypes.map((entity) =>
            noInstanceOf(entity, `In ${schema}, ${entity} itself is deprecated; use one of its subtypes.`),
          ),
          ...Object.entries(attributes).map(([entity, names]) => noValueIn(entity, names)),
          ...Object.entries(values).map(([path, items]) => noneOf(path, items)),
        ];
        for (const demand of demands) yield* demand(context);
      },
    ],
  },
];

function noInstanceOf(entity: string, sentence: string): Demand {
  return each(entity, (it, { fail }) => {
    if (it.isExactly(entity)) fail(it, sentence);
  });
}

function noValueIn(entity: string, attributes: readonly string[]): Demand {
  return each(entity, (it, { fail, tables }) => {
    for (const attribute of attributes)
      if (saysSomething(it.stored(attribute)))
        fail(it, `${entity}.${attribute} is deprecated in ${tables.schema}; leave it unset.`, attribute);
  });
}

/** The official rule takes zero and empty text as unset. */
function saysSomething(value: Value): boolean {
  return value !== null && value !== DERIVED && value !== 0 && value !== 0n && value !== "";
}

function noneOf(path: string, values: readonly string[]): Demand {
  const [entity, attribute] = path.split(".") as [string, string];
  return each(entity, (it, { fail, tables }) => {
    const found = labelAsWritten(it, attribute) ?? "";
    if (values.includes(found))
      fail(
        it,
        `${quote(found)} is deprecated as the ${attribute} of an ${entity} in ${tables.schema}; choose another.`,
        attribute,
      );
  });
}
