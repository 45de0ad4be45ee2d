// Seeded documents that mix plain records and elements with all that a shortcut through them could mistake.
import { breakXml } from "./break-xml.js";
import { converted, guid, spf, xml } from "./models.js";
import { randomSource } from "./random.js";

const times = (count, item) => Array.from({ length: count }, (_, i) => item(i));

const record = (id) => `#${id}=IFCCARTESIANPOINT((${id}.,1.5));`;
/** What looks like records, to a helper that starts within a string or a comment. */
const decoy = (id) => `;${times(6, (i) => record(9000 + 10 * id + i)).join("")}`;
const PLAIN_RECORDS = [
  record,
  (id) => `#${id}= IFCPOLYLINE((#${id - 1},\r\n#${id + 3}));`,
  (id) => `#${id}=IFCWALL('${guid(id)}',$,'H\\X2\\00F6\\X0\\he',$,$,$,$,$,$);`,
  (id) => `#${id}=IFCOPENINGELEMENT('${guid(id)}',$,$,$,$,$,$,$,.OPENING.);`,
  (id) => `#${id}=IFCRELVOIDSELEMENT('${guid(id)}',$,$,$,#2,#${id - 1});`,
  (id) => `#${id}=IFCPROPERTYSINGLEVALUE('a',$,IFCTEXT('${decoy(id)}'),$);`,
  (id) => `#${id}=IFCPROPERTYSINGLEVALUE('b',$,IFCINTEGER(${id}),$);`,
];
const ODD_RECORDS = [
  (id) => `/* ${decoy(id)} */${record(id)}`,
  (id) => `#${id}=IFCMATERIAL('Grün ${decoy(id)}',$,$);`,
  (id) => `#${id}=IFCGADGET(.ODD.,#${id + 1});`,
  (id) => `#${id}=IFCWALL('short',$);`,
  (id) => `#${id}=IFCWALL('${guid(id)}',$,3,$,$,$,$,$,.ODD.);`,
  (id) => `#${id}=IFCMATERIAL('unclosed,$,$);`,
  (id) => `#${id}=IFCCARTESIANPOINT((1.,,2.))`,
  (id) => record(id >> 1),
  (id) => record(2 ** 40 + id),
  (id) => `#${id}=(IFCA()IFCB());`,
  () => "ENDSEC;DATA;",
];

export function spfDocument(seed) {
  const { below, pick } = randomSource(seed);
  const lineEnd = pick(["\n", "\r\n", "\r", ""]);
  const records = times(150, (i) => pick(below(10) === 0 ? ODD_RECORDS : PLAIN_RECORDS)(i + 3));
  const text = spf([PLAIN_RECORDS[2](2), ...records].join(lineEnd), "IFC4");
  return pick([text, text, text, `\ufeff${text}`, text + decoy(0).repeat(9), text.slice(0, -200)]);
}

const point = (attributes = "") => `<IfcCartesianPoint ${attributes} Coordinates="1 2.5"/>`;
const points = (n) => times(5, (i) => point(`id="i${9000 + 10 * n + i}"`)).join("");
const wall = (n, attributes, content = "") =>
  `<IfcWall ${attributes} GlobalId="${guid(n)}" Name="Höhe 😀">${content}</IfcWall>`;
const opening = (n) =>
  `<HasOpenings GlobalId="${guid(n)}"><RelatedOpeningElement xsi:type="IfcOpeningElement" GlobalId="${guid(n + 500)}"/></HasOpenings>`;
const placed = (ref) => `<ObjectPlacement xsi:type="IfcLocalPlacement" ref="${ref}" xsi:nil="true"/>`;
const line = (content) => `<IfcPolyline><Points>${content}</Points></IfcPolyline>`;
const property = (value) =>
  `<IfcPropertySingleValue Name="a"><NominalValue>${value}</NominalValue></IfcPropertySingleValue>`;
const PLAIN_ELEMENTS = [
  (n) => wall(n, `id="i${n}"`, placed(`i${n + 2}`)),
  (n) => wall(n, `id="w${n}"`, placed(`w${n - 2}`)),
  (n) => wall(n, "", opening(n + 1000) + opening(n + 2000)),
  (n) => wall(n, "", placed(`p${n % 7}`)),
  (n) => line(points(n)),
  () => line(times(12, (i) => point(`pos="${11 - i}"`)).join("\n")),
  () => property("<IfcLabel-wrapper>a &amp; b</IfcLabel-wrapper>"),
  (n) => property(`<IfcText-wrapper><![CDATA[${points(n)}]]></IfcText-wrapper>`),
];
const ODD_ELEMENTS = [
  (n) => `<!-- ${points(n)} -->`,
  (n) => `<?other ${points(n)} ?>`,
  (n) => `<?ifcxml-exact #${n}=IFCGADGET('${points(n)}');?>`,
  (n) => `<IfcLocalPlacement id="p${n % 7}"/>`,
  (n) => `<IfcGadget id="i${n}">${points(n)}</IfcGadget>`,
  (n) => `<Other xmlns="urn:other">${points(n)}</Other>`,
  () =>
    `<IfcPolyline xmlns:xsi="urn:other"><Points>${point('xsi:type="IfcDirection"').repeat(6)}</Points></IfcPolyline>`,
  (n) => `<IfcLine><Pnt>${points(n)}</Pnt></IfcLine>`,
  (n) => property(`<IfcLabel-wrapper>${points(n).replaceAll("><", "> <")}</IfcLabel-wrapper>`),
  (n) => wall(n, `id="i${n >> 1}"`),
  (n) => `<IfcWall ref="w${n - 1}" xsi:nil="true"/>`,
  (n) => `<IfcWall ref="i${n - 1}">${opening(n + 3000)}</IfcWall>`,
  () => '<IfcWall xsi:nil="true"/>',
  () => property('<IfcLabel-wrapper id="shared">a</IfcLabel-wrapper>'),
  () => property('<IfcLabel-wrapper ref="shared" xsi:nil="true"/>'),
  () => "text",
  () => "<![CDATA[ ]]>",
];

export function xmlDocument(seed, isNested) {
  const { below, pick } = randomSource(seed);
  const lineEnd = pick(["\n", "\r\n  ", ""]);
  const elements = (from) =>
    times(25, (i) => pick(below(6) === 0 ? ODD_ELEMENTS : PLAIN_ELEMENTS)(from + i)).join(lineEnd);
  const whole = (n, parts) =>
    `<IfcBuilding GlobalId="${guid(n)}"><IsDecomposedBy><IfcRelAggregates GlobalId="${guid(n + 1)}"><RelatedObjects>${parts}</RelatedObjects></IfcRelAggregates></IsDecomposedBy></IfcBuilding>`;
  const [a, b, c] = [10, 40, 70].map(elements);
  const text = xml(isNested ? whole(1, a + whole(3, b) + c) : a + b + c, "IFC4");
  const at = text.indexOf(">", text.length / 2 + below(text.length / 3)) + 1;
  const malformed = text.slice(0, at) + pick(["</run>", "<a", "&", "\u0001", "<!-- "]) + text.slice(at);
  return pick([text, text, text, `\ufeff${text}`, breakXml(text, seed), malformed]);
}

/** What we write has exact notes for the faulty records. */
export async function writtenDocument(seed) {
  const source = spfDocument(seed)
    .replace(/ENDSEC;\nEND-ISO.*/s, "")
    .replace(/;[^;]*$/, ";");
  const schema = seed % 2 ? "IFC4" : "IFC2X3";
  return (await converted(`${source}\nENDSEC;\nEND-ISO-10303-21;`, "xml", { lossy: true, schema })).text;
}
