// Usage: npm run bench -- [MODEL.ifc] [--only targets,kinds,more,shapes,scale,datasets,faults] [--runs N] [--express PATH]
//   [--older IFC2X3.ifc] [--huge MODEL.ifc] [--bin OTHER/dist/cli/bin.js]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { EXTREME_MODELS } from "../support/extreme-models.js";
import { writeLinked, writeTables } from "./datasets.js";
import { WALL_FAULTS, writeBareWalls } from "./faults.js";
import { writeLayered } from "./layered.js";
import { measure, summarise } from "./measure.js";
import { writeMeshes, writeNested, writeWalls } from "./models.js";
import { writeSpecifications } from "./specifications.js";

const text = (fallback) => ({ type: "string", ...(fallback && { default: fallback }) });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: text("targets"),
    runs: text("5"),
    express: text(),
    older: text(),
    huge: text(),
    bin: text("dist/cli/bin.js"),
  },
});

const folder = mkdtempSync(join(tmpdir(), "ifcxml-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
process.on("SIGINT", () => process.exit(130));
const inFolder = (name) => join(folder, name);
const size = (path) => `${(statSync(path).size / 1e6).toFixed(0)} MB`;

const node = (...args) => ({ command: [process.execPath, ...args] });
// `validate` and xmllint have done their job on an invalid model too.
const ours = (...args) => ({
  ...node(flags.bin, ...args),
  exits: args[0] === "validate" ? [0, 1] : [0],
  output: args[0] === "convert" && args[2],
});
const peer = (name, file) => ({ name, ...node("test/bench/peers.mjs", name, file) });
const xmllint = (file, schema, ...options) => ({
  name: ["xmllint", ...options, "--schema"].join(" "),
  command: ["xmllint", "--noout", "--nonet", "--huge", ...options, "--schema", `xsd/${schema}.xsd`, file],
  exits: [0, 3],
});

/** A job writes a new file. Replacing a large one would add the time that the file system takes to free it. */
function time({ command, exits, output }) {
  if (output) rmSync(output, { force: true });
  return measure(command, exits);
}

/** Each row is a job, its peer, and the greatest ratio and megabytes that are allowed. Job and peer take turns. */
async function table(title, rows, runs = Number(flags.runs)) {
  console.log(
    `\n${title}\n\n| Job | Time | Peak memory | Peer | Its time | Ratio | Target |\n|---|---|---|---|---|---|---|`,
  );
  for (const [name, job, other, maxRatio, maxMegabytes] of rows) {
    const [ourRuns, otherRuns] = [[], []];
    for (let run = 0; run < runs; run++) {
      ourRuns.push(await time(job));
      if (other) otherRuns.push(await time(other));
    }
    const { seconds, megabytes } = summarise(ourRuns);
    const ratio = seconds / summarise(otherRuns).seconds;
    const met = ratio <= maxRatio && (maxMegabytes === undefined || megabytes <= maxMegabytes);
    const target = maxRatio
      ? `${maxRatio}×${maxMegabytes ? `, ${maxMegabytes} MB` : ""}: ${met ? "met" : "MISSED"}`
      : "";
    const compared = other
      ? [
          `${other.name}${other.ours ? `, ${summarise(otherRuns).megabytes.toFixed(0)} MB` : ""}`,
          `${(seconds / ratio).toFixed(2)} s`,
          `${ratio.toFixed(2)}×`,
        ]
      : ["", "", ""];
    console.log(
      `| ${[name, `${seconds.toFixed(2)} s`, `${megabytes.toFixed(0)} MB`, ...compared, target].join(" | ")} |`,
    );
  }
}

/** The main jobs on a model. Running either of the first two makes the XML for the others. */
function jobsOn(model, name) {
  const xml = inFolder(`${name}.xml`);
  return {
    xml,
    toXml: ours("convert", model, xml),
    unchecked: ours("convert", model, xml, "--no-validate"),
    toSpf: ours("convert", xml, inFolder("back.ifc")),
    validate: ours("validate", xml),
  };
}

/** Each job on a larger model, against the same job on a smaller one. */
function growth(large, small, label, maxRatio) {
  const names = { toXml: "SPF → XML", toSpf: "XML → SPF", validate: "`validate`" };
  return Object.entries(names).map(([job, name]) => [
    `${label}${name}`,
    large[job],
    { ...small[job], name: "the smaller one", ours: true },
    maxRatio,
  ]);
}

/** Some jobs on 300,000 walls that all have one fault, against the same job on sound walls. */
function onFaultyWalls(fault, jobs, maxRatio, maxMegabytes) {
  const [faulty, sound] = [fault, "no fault"].map((name) =>
    jobsOn(writeBareWalls(inFolder(`${name}.ifc`), 300_000, name), name),
  );
  return Object.entries(jobs).map(([job, name]) => [
    `${name}, 300,000 walls with ${fault}`,
    faulty[job],
    { ...sound[job], name: "sound walls", ours: true },
    maxRatio,
    maxMegabytes,
  ]);
}

const model = positionals[0] ?? writeWalls(inFolder("walls.ifc"), 35_000);
const main = jobsOn(model, "main");
const { schema, instances } = JSON.parse(
  execFileSync(process.execPath, ["dist/cli/bin.js", "info", model, "--format", "json"], {
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "ignore"],
  }),
);
await measure(main.unchecked.command);
console.log(`${cpus().length} × ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB, Node ${process.version}`);
console.log(`${schema}, ${instances} instances: ${size(model)} as SPF, ${size(main.xml)} as XML`);

const sections = {
  async targets() {
    const small = jobsOn(writeWalls(inFolder("small.ifc"), 3), "small");
    await measure(small.toXml.command);
    await table("Targets", [
      ["SPF → XML, with its checks", main.toXml, peer("web-ifc", model), 1.3, 700],
      ["SPF → XML, `--no-validate`", main.unchecked, peer("web-ifc", model), 0.6, 500],
      ["XML → SPF", main.toSpf, peer("saxes", main.xml), 0.4, 500],
      ["`validate`", main.validate, xmllint(main.xml, schema, "--stream"), 0.35, 700],
      [
        `\`validate\`, ${(statSync(small.xml).size / 1000).toFixed(0)} KB`,
        small.validate,
        xmllint(small.xml, "IFC4"),
        0.05,
        200,
      ],
      ...onFaultyWalls("a short GlobalId", { toXml: "SPF → XML" }, 3, 700),
      ...[
        [10, 1.25],
        [1000, 3],
      ].map(([count, ratio]) => [
        `\`validate\`, SPF, \`--ids\` with ${count} specifications`,
        ours("validate", model, "--ids", writeSpecifications(inFolder(`${count}.ids`), count)),
        { ...ours("validate", model), name: "without", ours: true },
        ratio,
        600,
      ]),
      // `--quiet` looks for no elements, so that search counts as a cost of the report.
      ...["html", "bcf"].map((format) => [
        `\`validate\`, SPF, \`--format ${format}\``,
        ours("validate", model, "--output", inFolder(`report.${format}`)),
        { ...ours("validate", model, "--quiet"), name: "the verdict alone", ours: true },
        1.1,
      ]),
    ]);
  },

  async kinds() {
    const models = [["Meshes", writeMeshes(inFolder("meshes.ifc"), 300), "IFC4"]];
    if (flags.older) models.push(["IFC2X3", flags.older, "IFC2X3"]);
    const reading = (label, xml, xsd) => [
      [`${label}, XML → SPF`, ours("convert", xml, inFolder("back.ifc")), peer("saxes", xml)],
      [`${label}, \`validate\``, ours("validate", xml), xmllint(xml, xsd, "--stream")],
    ];
    const rows = models.flatMap(([name, path, xsd]) => {
      const { toXml, xml } = jobsOn(path, name);
      return [[`${name} (${size(path)}), SPF → XML`, toXml, peer("web-ifc", path)], ...reading(name, xml, xsd)];
    });
    const nested = writeNested(inFolder("nested.xml"), 30_000);
    await table("Other kinds of model", [...rows, ...reading(`Nested XML (${size(nested)})`, nested, "IFC4")]);
  },

  async more() {
    const layered = ["old", "new"].map((name) => writeLayered(inFolder(`${name}-layer.ifc`), 35_000, name));
    await table("More jobs", [
      ["`validate --exhaustive`", ours("validate", main.xml, "--exhaustive")],
      ["`validate`, SPF, `--skip where`", ours("validate", model, "--skip", "where")],
      ["`validate`, SPF", ours("validate", model)],
      ["`validate`, SPF, `--profile buildingsmart`", ours("validate", model, "--profile", "buildingsmart")],
      ...(flags.express ? [["`validate`, SPF, `--express`", ours("validate", model, "--express", flags.express)]] : []),
      ["SPF → SPF", ours("convert", model, inFolder("same.ifc"))],
      ["SPF → SPF, `--repair`", ours("convert", model, inFolder("repaired.ifc"), "--repair")],
      ["SPF → SPF, `--to-schema IFC4X4`", ours("convert", model, inFolder("migrated.ifc"), "--to-schema", "IFC4X4")],
      ["`diff`, SPF against XML", ours("diff", model, main.xml)],
      ["`diff`, 35,000 walls on a renamed layer", { ...ours("diff", ...layered), exits: [1] }],
      ["Typed API, a million instances", node("test/bench/typed.mjs")],
      ["The same, validated", node("test/bench/typed.mjs", "validate")],
      ["Typed API, 100,000 members changed one by one", node("test/bench/edits.mjs")],
    ]);
  },

  async faults() {
    const jobs = { toXml: "SPF → XML", validate: "`validate`" };
    const rows = Object.keys(WALL_FAULTS).flatMap((fault) => onFaultyWalls(fault, jobs));
    await table("Repeated faults", rows, 1);
  },

  async shapes() {
    const rows = Object.entries(EXTREME_MODELS).flatMap(([name, make]) => {
      const count = name === "coordinates" ? 4_000_000 : 1_000_000;
      const [large, small] = [count, count / 10].map((items) => {
        writeFileSync(inFolder(`${name}${items}.ifc`), make(items));
        return jobsOn(inFolder(`${name}${items}.ifc`), `${name}${items}`);
      });
      return growth(large, small, `${name}: `, 12);
    });
    await table("Extreme shapes", rows, 1);
  },

  async datasets() {
    const [large, small] = [100_000, 10_000].map((count) => {
      const { model, table, corrections } = writeTables(inFolder(`rows${count}`), count);
      const [first, second] = [inFolder(`attached${count}.ifc`), inFolder(`replaced${count}.ifc`)];
      return [
        ours("attach", model, table, first, "--as-documents"),
        ours("attach", first, corrections, second, "--replace"),
      ];
    });
    const rows = ["`attach`", "`attach --replace`"].map((name, i) => [
      `${name}, 100,000 rows`,
      large[i],
      { ...small[i], name: "a tenth the rows", ours: true },
      12,
    ]);
    const [huge, little] = [1024, 128].map((megabytes) =>
      ours("convert", writeLinked(inFolder(`linked${megabytes}`), megabytes), inFolder("packed.ifczip"), "--pack"),
    );
    await table(
      "Datasets",
      [...rows, ["`--pack`, a file of 1 GB", huge, { ...little, name: "128 MB", ours: true }, 10, 200]],
      1,
    );
  },

  async scale() {
    const huge = flags.huge ?? writeWalls(inFolder("huge.ifc"), 700_000);
    const factor = statSync(huge).size / statSync(model).size;
    const nested = [20_000, 200_000].map((walls) => writeNested(inFolder(`nested${walls}.xml`), walls));
    await table(
      `${factor.toFixed(0)} times the size (${size(huge)})`,
      [
        ...growth(jobsOn(huge, "huge"), main, "", Math.round(factor * 1.2)),
        [
          `Nested XML (${size(nested[1])}), \`validate\``,
          ours("validate", nested[1]),
          { ...ours("validate", nested[0]), name: "a tenth the size", ours: true },
          12,
        ],
      ],
      1,
    );
  },
};

for (const name of flags.only.split(",")) await sections[name]();
