import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from "@zip.js/zip.js";
import { expect, test } from "vitest";
import { ifcxml } from "../support/command.js";
import { drawnHouse } from "../support/drawn-house.js";
import { idsRequiring } from "../support/faulty-house.js";
import { sample } from "../support/models.js";
import { address, clicking, downloaded, drop, page, picture, shows } from "./browser.js";

/** For each hue of a PNG picture, its share of the pixels, and the middle of those as shares of the width and height. */
function huesIn(png) {
  return page.evaluate(async (base64) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const { width, height } = bitmap;
    const pen = new OffscreenCanvas(width, height).getContext("2d");
    pen.drawImage(bitmap, 0, 0);
    const { data } = pen.getImageData(0, 0, width, height);
    const tests = {
      red: (r, g, b) => r > 90 && r > 3 * g && r > 3 * b,
      blue: (r, g, b) => b > 100 && b > 4 * r && b > 1.5 * g,
      amber: (r, g, b) => r > 100 && g > 0.6 * r && g > 4 * b,
      teal: (r, g, b) => g > 60 && r < 20 && b > 0.8 * g && b < g,
      grey: (r, _, b) => r > 130 && r < 215 && Math.abs(r - b) < 20,
    };
    const hues = Object.entries(tests).map(([hue, has]) => {
      let [count, x, y] = [0, 0, 0];
      for (let at = 0; at < width * height; at++) {
        if (!has(data[at * 4], data[at * 4 + 1], data[at * 4 + 2])) continue;
        [count, x, y] = [count + 1, x + (at % width), y + Math.floor(at / width)];
      }
      return [hue, { share: count / (width * height), x: x / count / width, y: y / count / height }];
    });
    return Object.fromEntries(hues);
  }, Buffer.from(png).toString("base64"));
}

const hues = async () => huesIn(await page.locator("canvas").screenshot());

async function clickAt({ x, y }) {
  const { width, height } = await page.locator("canvas").boundingBox();
  await page.locator("canvas").click({ position: { x: x * width, y: y * height } });
}

test("an ifcXML building is drawn with its faulty element in red, which says what is wrong with it", async () => {
  await drop("house.ifcxml", (await ifcxml(["convert", "-", "-", "--to", "xml"], { stdin: drawnHouse() })).out);
  await shows("#view-status", "2 elements drawn. 1 could not be drawn.");
  const { red, grey } = await hues();
  expect(red.share).toBeGreaterThan(0.05);
  expect(grey.share).toBeGreaterThan(0.03);
  expect(red.x).toBeGreaterThan(grey.x + 0.3);
  await clickAt(red);
  await shows("#chosen", /Loft wall.*error.*MaterialsCork.*SizesSill-5 mm/s);
  await picture("house");
  expect(await hues()).toMatchObject({ red: { share: 0 }, blue: { x: expect.closeTo(red.x, 1) } });

  await page.getByLabel("Storey or part to show").selectOption("Ground");
  expect(await hues()).toMatchObject({ blue: { share: 0 }, grey: { x: expect.closeTo(0.5, 1) } });
  await clicking("Show 1 element")();
  await shows("#element-list", /^Loft wall IfcWall$/);
  const picked = (await hues()).red;
  expect(picked.x).toBeCloseTo(0.5, 1);
  await page.locator("canvas").press("-");
  expect((await hues()).red.share).toBeLessThan(picked.share * 0.7);
  await clicking("1 could not be drawn")();
  await shows("#element-list", /^Marker IfcWall$/);
});

test("a borehole of the IFC4X4 sample has its dataset, and those of a table are in the download", async () => {
  await clicking("valid ifcXML")();
  await shows("#view-status", /^4 elements drawn\.\s*$/);
  await page.getByLabel("Colour by").selectOption("Datasets");
  expect((await hues()).teal.share).toBeGreaterThan(0.002);
  await page.locator("#summary").getByRole("button", { name: "BH-02" }).first().click();
  await shows("#picked", "BH-02: 1 element");
  await clickAt({ x: 0.5, y: 0.5 });
  await shows("#chosen", /BH-02 IfcBorehole.*Part of GI-2026 · Ground investigation.*\/\/hole\[@id='BH-02'\]/s);

  await drop("cores.csv", "ObjectName,Dataset,Name\nBH-02,CP-9,Core photographs");
  await shows("#summary", /CP-9 · Core photographs/);
  await shows("#legend, #view-status", "4 elements drawn");
  const { text } = await downloaded(clicking("Download as .ifc"));
  expect(text).toMatch(/'IFC4X4'.*IFCTUNNEL\(.*IFCBOREHOLE\(/s);
  const { out } = await ifcxml(["datasets", "-", "--format", "csv"], { stdin: text });
  expect(out).toMatch(/BH-02,.*CP-9,Core photographs/);
});

test("elements are coloured by a specification and by a comparison, and chosen by keyboard", async () => {
  await drop("house.ifc", drawnHouse("IFC4X1"), "tags.ids", idsRequiring(["Walls have tags", "IFCWALL", "Tag"]));
  await shows("#view-status", "2 elements drawn");
  await page.getByLabel("Colour by").selectOption("IDS: Walls have tags");
  await shows("#legend", "Not met (3)");
  expect((await hues()).grey.share).toBeLessThan(0.01);

  const renamed = Buffer.from(drawnHouse("IFC4X1").replace("Ground wall", "Cellar wall"));
  await page.setInputFiles("#partner-file", { name: "new.ifc", mimeType: "text/plain", buffer: renamed });
  await shows("#legend", "Changed (1)");
  const { amber, grey, red } = await hues();
  expect([amber.x < grey.x, red.share]).toEqual([true, 0]);

  await page.locator("#elements summary").press("Enter");
  await shows("#element-list", "Loft wall");
  await page.keyboard.press("Tab");
  await page.keyboard.type("loft w");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await shows("#chosen", /Loft wall.*Specification not met: Walls have tags/s);
  expect((await hues()).blue.x).toBeCloseTo(0.5, 1);
});

test("each topic of a BCF has a snapshot of its elements, and the camera that took it", async () => {
  await drop("house.ifc", drawnHouse(), "tunnel.ifcxml", sample("invalid.ifcxml"));
  await shows("#view-status", "drawn");
  const { text } = await downloaded(clicking("Report on all as BCF"), "latin1");
  const entries = await new ZipReader(new Uint8ArrayReader(new Uint8Array(Buffer.from(text, "latin1")))).getEntries();
  const contents = (ending) =>
    Promise.all(
      entries.filter(({ filename }) => filename.endsWith(ending)).map((it) => it.getData(new Uint8ArrayWriter())),
    );
  const [topics, snapshots, [viewpoint]] = await Promise.all([".bcf", ".png", ".bcfv"].map(contents));
  expect([topics.length, snapshots.length]).toEqual([6, 6]);
  expect((await huesIn(snapshots[0])).red).toMatchObject({ x: expect.closeTo(0.5, 1), y: expect.closeTo(0.5, 1) });
  const [x, y, z] = /<X>(.*?)<\/X><Y>(.*?)<\/Y><Z>(.*?)</.exec(Buffer.from(viewpoint).toString()).slice(1).map(Number);
  // The wall's middle, in metres. The camera is south-east of it, and above.
  for (const offset of [x - 500_008, 6_000_000 - y, z - 4.5]) expect(offset > 1 && offset < 12).toBe(true);
});

test("drawing can be stopped, and started again", async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.context().route("**/web-ifc.wasm", (route) => held.then(() => route.continue()).catch(() => {}));
  await drop("house.ifc", drawnHouse());
  await page.locator("canvas").waitFor();
  await clicking("Stop")();
  await shows("#view-status", "0 elements drawn. 3 not drawn.");
  release();
  await clicking("Draw it again")();
  await shows("#view-status", "2 elements drawn");
});

test("the licences of what is bundled come with the page", async () => {
  const text = await (await fetch(`${address}licences.txt`)).text();
  expect(text).toMatch(/^three \d[^]*three\.js authors[^]*^web-ifc \d[^]*Mozilla Public License Version 2\.0/m);
});
