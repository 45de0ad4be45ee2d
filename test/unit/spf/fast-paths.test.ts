import { expect, test } from "vitest";
import { IfcError } from "../../../src/node/index.js";
import { EDITIONS, editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { everyEntity } from "../../support/every-entity.js";
import { spf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { throughSpf } from "../../support/spf-paths.js";

function expectAgreement(text, schema) {
  const outcome = (fast) => {
    try {
      return throughSpf(Buffer.from(text), schema, fast);
    } catch (error) {
      if (!(error instanceof IfcError)) throw error;
      return { diagnostics: error.diagnostics };
    }
  };
  const general = outcome(false);
  expect(outcome(true)).toEqual(general);
  return general;
}

test.each(EDITIONS)("the fast and general paths agree on every entity of $id", async (edition) => {
  const schema = await loadSchema(edition);
  const { text, count } = everyEntity(schema, 3);
  expect(expectAgreement(text, schema).text.split("\n")).toHaveLength(count + 1);
});

const ODD_VALUES =
  String.raw`$ * () (()) ( ) 0 -0 -0. 7 -7 2147483648 9007199254740993 1. +1. 1.E 1.E5 1.5e3 1E3 .5 1.E400 1.E-400
  0.000001 1.E-7 123456789.125 1.E21 0.1234567890123456789 #0 #1 #01 #2 #999999 #4294967297 #9007199254740993 .T. .U. .t. .NOTDEFINED. .X
  '' '''' 'a''b' '\' '\\' '\\''' '\S\'' '\S\''' '\X\8E' '\X\E9' '\X2\00e9\X0\' '\X2\\X0\' 'é' '0000000000000000000000' '4000000000000000000000'
  '000000000000000000000-' '2025-02-30' '${"x".repeat(256)}' '${"\\X\\E9".repeat(256)}' "0F" "4F" (#1,#1) (#2,#1,#2) (1,1) (1,) (1.,2) (${Array.from({ length: 20 }, (_, i) => `#${20 - (i % 19)}`)})
  IFCLABEL('a') IFCLABEL() IFCLABEL($) IFCLABEL('a','b') IFCREAL(1) IFCBOOLEAN(.U.) IFCDATE('x') IFCX(1) NAN(1) INF /**/1`.split(
    /\s+/,
  );

test("they agree where values are swapped for odd ones", async () => {
  const { below, pick } = randomSource(1);
  const schema = await loadSchema(editionById("IFC4"));
  const codes = new Set();
  for (const seed of [1, 2, 3]) {
    const [head, data] = everyEntity(schema, seed).text.split("DATA;");
    const changed = data.replace(/(?<=[(,])(?:[^(),\n]+|\w*\([^()\n]*\))(?=[,)])/g, (value) =>
      below(6) === 0 ? pick(["", "", "", " ", "\r\n"]) + pick([...ODD_VALUES, `#${1 + below(900)}`]) : value,
    );
    for (const { code } of expectAgreement(`${head}DATA;${changed}`, schema).diagnostics) codes.add(code);
  }
  expect(codes.size).toBeGreaterThan(20);
});

test("they agree on each odd value in each kind of attribute", async () => {
  const records = [
    "IFCGROUP(@,$,$,$,$)",
    "IFCMATERIAL(@,$,$)",
    "IFCPOLYLOOP(@)",
    "IFCDIRECTION((1.,@))",
    "IFCFACEBOUND(#1,@)",
    "IFCSIUNIT(@,.AREAUNIT.,$,.METRE.)",
    "IFCPROPERTYSINGLEVALUE('a',$,@,@)",
    "IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,@),((1,7,@)))",
  ].flatMap((record) => ODD_VALUES.map((value) => record.split("@").join(value)));
  const points = Array.from({ length: 20 }, () => "IFCCARTESIANPOINT((0.,0.))");
  const text = spf([...points, ...records].map((record, i) => `#${i + 1}=${record};`).join("\n"));
  expect(expectAgreement(text, await loadSchema(editionById("IFC4"))).text).toContain("IFCINDEXEDPOLYGONAL");
});
