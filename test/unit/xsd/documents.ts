import { DEFAULT_LIMITS } from "../../../src/diagnostics/limits.js";
import { XsdCheck } from "../../../src/validate/xsd/check.js";
import { XmlTokenizer } from "../../../src/xml/tokenizer.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const EX = "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common";
const ref = (name, id) => `<${name} ref="i${id}" xsi:nil="true"/>`;

/** For each style: its frame, and the nth of any number of properties and faces that have the same shapes. */
export const STYLES = {
  IFC4X4: {
    frame: (namespace, body) => `<ifcXML xmlns="${namespace}" ${XSI}>\n${body}\n</ifcXML>`,
    properties: (body) =>
      `<IfcComplexProperty Name="all"><HasProperties>\n${body}\n</HasProperties></IfcComplexProperty>`,
    property: (n) => `<IfcPropertyListValue id="i${n}1" Name="Größe ${n}">
      <ListValues>
        <IfcInteger-wrapper>${n}</IfcInteger-wrapper>
        <IfcLengthMeasure-wrapper>-${n}.5E-3</IfcLengthMeasure-wrapper>
        <IfcLabel-wrapper>a &amp; ${n}</IfcLabel-wrapper>
        <IfcLogical-wrapper>true</IfcLogical-wrapper>
        <IfcBinary-wrapper>0A</IfcBinary-wrapper>
        <IfcComplexNumber-wrapper>1 ${n}</IfcComplexNumber-wrapper>
      </ListValues>
      <Unit><IfcSIUnit id="u${n}" UnitType="lengthunit" Name="metre"/></Unit>
    </IfcPropertyListValue>`,
    face: (n) => `<IfcFace id="i${n}2">
      <Bounds>
        <IfcFaceOuterBound Orientation="true">
          <Bound xsi:type="IfcPolyLoop">
            <Polygon>
              <IfcCartesianPoint id="i${n}3" Coordinates="0 ${n} 0.5"/>
              ${Array(3).fill(ref("IfcCartesianPoint", 13)).join("\n")}
            </Polygon>
          </Bound>
        </IfcFaceOuterBound>
      </Bounds>
    </IfcFace>`,
    other: (n) => `<IfcGroup id="i${n}4" GlobalId="${String(n).padStart(22, "0")}" Name="g"/>`,
  },
  IFC2X3: {
    frame: (namespace, body) =>
      `<ex:iso_10303_28 version="2.0" xmlns:ex="${EX}" ${XSI}><uos id="uos" xmlns="${namespace}">\n${body}\n</uos></ex:iso_10303_28>`,
    properties: (body) =>
      `<IfcComplexProperty><Name>all</Name><UsageName>u</UsageName><HasProperties>\n${body}\n</HasProperties></IfcComplexProperty>`,
    property: (n) => `<IfcPropertyListValue id="i${n}1">
      <Name>Größe ${n}</Name>
      <Description>d</Description>
      <ListValues ex:cType="list">
        <IfcInteger>${n}</IfcInteger>
        <IfcLengthMeasure>-${n}.5E-3</IfcLengthMeasure>
        <IfcLogical>true</IfcLogical>
      </ListValues>
      <Unit><IfcSIUnit id="u${n}"><UnitType>lengthunit</UnitType><Name>metre</Name></IfcSIUnit></Unit>
    </IfcPropertyListValue>`,
    face: (n) => `<IfcFace id="i${n}2">
      <Bounds>
        <IfcFaceOuterBound>
          <Bound><IfcPolyLoop xsi:type="IfcPolyLoop">
            <Polygon>
              <IfcCartesianPoint id="i${n}3">
                <Coordinates><IfcLengthMeasure pos="0">${n}</IfcLengthMeasure><IfcLengthMeasure>0</IfcLengthMeasure></Coordinates>
              </IfcCartesianPoint>
              ${Array(3).fill(ref("IfcCartesianPoint", 13)).join("\n")}
            </Polygon>
          </IfcPolyLoop></Bound>
          <Orientation>true</Orientation>
        </IfcFaceOuterBound>
      </Bounds>
    </IfcFace>`,
    other: (n) =>
      `<IfcGroup id="i${n}4"><GlobalId>${String(n).padStart(22, "0")}</GlobalId><OwnerHistory>${ref("IfcOwnerHistory", 5)}</OwnerHistory></IfcGroup>`,
  },
};

/** A valid document, but for what `edit` does to each part. If nested, one element holds all parts of a kind. */
export function repetitive(style, namespace, { count, nested, edit }) {
  const { frame, properties, property, face, other } = STYLES[style];
  const [some, faces, others] = [property, face, other].map((part) =>
    Array.from({ length: count }, (_, n) => edit(part(n + 1))).join("\n"),
  );
  const holders = [properties(some), `<IfcClosedShell><CfsFaces>\n${faces}\n</CfsFaces></IfcClosedShell>`];
  return frame(namespace, [...(nested ? holders : [some, faces]), others].join("\n"));
}

/** What the XSD check finds, and how many batches and bytes the engine got for it. */
export async function checked(document, { engine, ...options }) {
  const shown = { batches: 0, bytes: 0, largest: 0 };
  const validate = (task) => {
    shown.batches++;
    shown.bytes += task.document.length;
    shown.largest = Math.max(shown.largest, task.document.length);
    return engine.validate(task);
  };
  const check = new XsdCheck({ limits: DEFAULT_LIMITS, engine: { lanes: 2, validate }, ...options });
  const tokenizer = new XmlTokenizer(check.handler, DEFAULT_LIMITS);
  const bytes = Buffer.from(document);
  for (let at = 0; at < bytes.length; at += 2000) {
    tokenizer.push(bytes.subarray(at, at + 2000));
    await check.keepUp();
  }
  tokenizer.close();
  const { findings, complete } = await check.finish();
  const described = Array.from(findings, ({ message, path }) => ({
    line: path.at(-1).line,
    path: path.map(({ name, line, column }) => `${name}@${line}:${column}`).join(" "),
    // Which members of a substitution group libxml2 lists depends on the names in the batch; reports list none.
    message: message.replace(/Expected is.*\}(Ifc|Entity).*/, ""),
  }));
  return { findings: described, complete, shown };
}
