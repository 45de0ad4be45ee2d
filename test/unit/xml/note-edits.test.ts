import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { converted, guid, recordsOf, withoutNotes } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const fixture = (name) => readFileSync(`test/fixtures/format-2-${name}`, "utf8");
const [original, released] = [fixture("IFC4X4.ifc"), fixture("IFC4X4.ifcxml")];
const written = await converted(original, "xml");
const swapped = (text, a, b) => text.replace(/"i(\d+)"/g, (_, id) => `"i${{ [a]: b, [b]: a }[id] ?? id}"`);
const element = (id) => new RegExp(String.raw`^  <(\w+) id="i${id}"(?:.*/>|[^]*?^  </\1>)\n`, "m");
const doorType = (id) => `  <IfcDoorType id="i${id}" GlobalId="${guid(900 + id)}" Name="new"/>\n`;

test.each(["IFC4X4", "IFC2X3"])("%s opens whole in format 2, and as written now", async (schema) => {
  const source = fixture(`${schema}.ifc`);
  for (const document of [fixture(`${schema}.ifcxml`), (await converted(source, "xml")).text]) {
    const { text, codes } = await converted(document, "spf");
    expect(codes).toEqual([]);
    expect(text.split("\n").sort()).toEqual(source.split("\n").sort());
  }
});

test("only the notes of twins that differ have a mark of their own", () => {
  const marked = Array.from(written.text.matchAll(/#(\d+)=.*\/\* 3 self=/g), ([, id]) => Number(id));
  expect(marked).toEqual([1, 3, 6, 7, 8, 9, 10, 18, 28]);
});

test.each([
  ["in format 2", released],
  ["now", written.text],
  ["now, with the schemaLocation removed", written.text.replace(/ xsi:schemaLocation=".*?"/, "")],
])("a note written %s gives nothing to what replaces an owner, or to a twin", async (_, text) => {
  for (const replacement of ["", doorType(20)]) {
    const edited = await converted(text.replace(element(20), replacement), "spf");
    expect(edited.codes).toContain("stale-note");
    expect(edited.text).toMatch(/^#25=.*,\(#21\),#24\);$/m);
  }
  const { codes, text: after } = await converted(swapped(text, 1, 2), "spf");
  expect(codes).toEqual(["stale-note"]);
  expect(after).toContain("#1=IFCTELECOMADDRESS($,$,$,('555','010'),");
});

test("a twin's note outlives an edit elsewhere", async () => {
  const { codes, text } = await converted(written.text.replace('Name="Design"', 'Name="Planning"'), "spf");
  expect([codes, text.includes("('555 010')")]).toEqual([[], true]);
});

test("no instance gains another's data when elements are deleted, replaced and renumbered", async () => {
  expect(written.codes.filter((code) => code.startsWith("note-"))).toHaveLength(7);
  const byId = (records) =>
    new Map(records.map((record) => [Number(/\d+/.exec(record)[0]), record.replace(/^#\d+=/, "")]));
  const exact = byId(await recordsOf(original));
  const { below } = randomSource(3);
  const totals = { honoured: 0, stale: 0 };
  for (let run = 0; run < 400; run++) {
    let text = written.text;
    // For each id that an element has now, the one that it was written with; 0 for a new element.
    const origins = new Map([...exact.keys()].filter((id) => id !== 30).map((id) => [id, id]));
    const any = () => [...origins.keys()][below(origins.size)];
    const gone = [];
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const [id, kind] = [any(), below(5)];
      if (kind < 2) {
        text = text.replace(element(id), kind === 0 ? "" : doorType(id));
        if (kind === 1) origins.set(id, 0);
        else if (origins.delete(id)) gone.push(id);
        continue;
      }
      // Neighbours are often twins. An id that a deletion has freed is taken over.
      const other = gone.pop() ?? (kind > 2 && origins.has(id + 1) ? id + 1 : any());
      const [a, b] = [origins.get(id), origins.get(other)];
      text = swapped(text, id, other);
      origins.set(other, a);
      if (b === undefined) origins.delete(id);
      else origins.set(id, b);
    }
    const result = await converted(text, "spf", { lossy: true });
    const plain = byId(await recordsOf(withoutNotes(text), { lossy: true }));
    for (const [id, record] of byId(result.text.split("\n").filter((line) => line.startsWith("#")))) {
      if (record === plain.get(id) || record.startsWith("IFCGADGET")) continue;
      // What differs from the element must be the instance's own record. A reference that the element lacks must
      // lead to the instance that it always did.
      const own = exact.get(origins.get(id)) ?? "";
      const [now, then, inElement] = [record, own, plain.get(id)].map((one) => one.match(/#\d+/g) ?? []);
      expect(record.replace(/#\d+/g, "#"), text).toBe(own.replace(/#\d+/g, "#"));
      now.forEach((ref, i) => {
        const target = Number(ref.slice(1));
        if (!inElement.includes(ref)) expect(`#${origins.get(target) ?? target}`, `${record}\n${text}`).toBe(then[i]);
      });
      totals.honoured++;
    }
    const [, ...targets] = /IFCGADGET\('e',(?:#(\d+)|\$),(?:#(\d+)|\$)\)/.exec(result.text);
    targets.forEach((target, i) => {
      if (target) expect(origins.get(Number(target)), text).toBe([13, 21][i]);
    });
    if (result.codes.includes("stale-note")) totals.stale++;
  }
  expect(totals.honoured).toBeGreaterThan(3000);
  expect(totals.stale).toBeGreaterThan(100);
}, 60_000);
