import { expect, test } from "vitest";
import { EDITIONS } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { everyEntity } from "../../support/every-entity.js";
import { withReferences, writtenBothWays } from "../../support/general-paths.js";
import { converted, recordsOf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const FAULTS = [
  "$",
  "*",
  "()",
  "(())",
  "7",
  "1.5",
  "''",
  "'a b'",
  "'\\X\\01'",
  ".T.",
  ".TRUE.",
  '"0A"',
  "#1",
  "(#1)",
  "(1.,$)",
  "((1.,2.))",
  "('a b')",
  "IFCLABEL('a')",
  "IFCREAL($)",
  "IFCGADGET(1)",
  "IFCARCINDEX(())",
  "$,$",
];

/** The records with some of their simple values replaced by anything. */
function withFaults(text, seed) {
  const { below, pick } = randomSource(seed);
  return text.replace(/^#.*/gm, (record) =>
    record.replace(/'(?:''|[^'])*'|(?<![A-Z]\()(?<=[(,])(?:\$|#\d+|\.\w+\.|[-\d.E+]+)(?=[,)])/g, (value, at) =>
      below(6) === 0 && !/[A-Z]\($/.test(record.slice(0, at)) ? pick(FAULTS) : value,
    ),
  );
}

test.each(EDITIONS)("the fast and general paths agree on every entity of $id, sound or faulty", async (edition) => {
  const sound = everyEntity(await loadSchema(edition), 5).text;
  const options = { schema: edition.id };
  for (const input of [sound, withFaults(sound, edition.id.length)]) {
    const [usual, general] = await writtenBothWays(input, options);
    expect(usual).toBe(general);
    const { text } = await converted(input, "xml", options);
    const back = await converted(text, "spf");
    expect(back.codes).toEqual([]);
    expect((await converted(withReferences(text), "spf")).text).toBe(back.text);
    expect(await recordsOf(text)).toHaveLength((await recordsOf(input, options)).length);
  }
});
