import { Population } from "./population.js";

/** With the same rows, and a tape of its own. */
export function copyOf(original: Population): Population {
  const copy = new Population(original.schema);
  copy.header = [...original.header];
  for (let row = 0; row < original.rows; row++) {
    const keyword = original.keywordAt(row);
    if (keyword) copy.append(original.idAt(row), copy.keyword(keyword.name), copy.tape.write(original.valuesAt(row)));
    else copy.remove(copy.append(-1, copy.keyword("IfcRoot"), copy.tape.write([])));
  }
  return copy;
}
