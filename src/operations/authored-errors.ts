import type { Diagnostic, Place } from "../diagnostics/diagnostic.js";
import { IfcError } from "../diagnostics/error.js";
import type { SourceMap } from "../model/source-map.js";
import { forEachRef } from "../model/value.js";

/** Fails on an error in an instance that the program added or changed, or on one that such an instance causes in another. */
export function refuseAuthoredErrors(
  sourceMap: SourceMap,
  isTouched: (row: number) => boolean,
  diagnostics: Diagnostic[],
): void {
  const { population } = sourceMap;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return;
  // A finding's line is that of its instance, which tells apart those that XML gave no id.
  const keyOf = ({ line, column, id }: Place) => `${line} ${column} ${id}`;
  const touched = new Set<string>();
  const referredTo = new Set<string>();
  const globalIds = new Set<string | undefined>();
  for (let row = 0; row < population.rows; row++) {
    if (!isTouched(row) || !population.keywordAt(row)) continue;
    touched.add(keyOf(sourceMap.placeOf(row)));
    globalIds.add(population.globalIdAt(row));
    forEachRef(population.valuesAt(row), (id) => {
      if (population.rowOf(id) >= 0) referredTo.add(keyOf(sourceMap.placeOf(population.rowOf(id))));
    });
  }
  const cause = errors.find(
    (error) =>
      touched.has(keyOf(error)) ||
      (error.code === "inverse-cardinality" && referredTo.has(keyOf(error))) ||
      (error.code === "duplicate-global-id" && globalIds.has(error.globalId)),
  );
  if (cause) throw new IfcError(cause);
}
