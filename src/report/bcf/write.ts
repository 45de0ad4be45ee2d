// BCF 2.1, buildingSMART's BIM Collaboration Format: a ZIP archive with a folder for each topic.
import { utf8 } from "../../bytes/byte-writer.js";
import type { Vector } from "../../ifc/vectors.js";
import { isGlobalId } from "../../model/global-id.js";
import { VERSION } from "../../model/version.js";
import { zipOf } from "../../zip/files.js";
import { Markup, markup } from "../markup.js";
import type { Camera } from "./camera.js";
import { derivedGuid } from "./guid.js";
import { baseNameOf, type Topic } from "./topics.js";

/** The names that BCF 1.0 fixed, and that some readers still look for. */
const VIEWPOINT = "viewpoint.bcfv";
const SNAPSHOT = "snapshot.png";

/** The bytes of a BCF file. Its topics are dated `date`. */
export async function writeBcf(topics: readonly Topic[], date = new Date()): Promise<Uint8Array<ArrayBuffer>> {
  const files: [name: string, content: Uint8Array][] = [
    ["bcf.version", document(markup`<Version VersionId="2.1">\n  <DetailedVersion>2.1</DetailedVersion>\n</Version>`)],
  ];
  for (const [index, topic] of topics.entries()) {
    files.push([`${topic.guid}/markup.bcf`, document(markupOf(topic, index, date))]);
    if (hasView(topic)) files.push([`${topic.guid}/${VIEWPOINT}`, document(viewpointOf(topic))]);
    if (topic.snapshot) files.push([`${topic.guid}/${SNAPSHOT}`, topic.snapshot]);
  }
  return (await zipOf(files, date)) as Uint8Array<ArrayBuffer>;
}

function document(root: Markup): Uint8Array {
  return utf8(`<?xml version="1.0" encoding="UTF-8"?>\n${root.source}\n`);
}

function hasView({ globalIds, camera, snapshot }: Topic): boolean {
  return globalIds.length > 0 || camera !== undefined || snapshot !== undefined;
}

function viewpointGuidOf({ guid }: Topic): string {
  return derivedGuid(guid, "viewpoint");
}

/** A tool that has the topic already takes the newer of the two, which it tells by ModifiedDate. */
function markupOf(topic: Topic, index: number, date: Date): Markup {
  const { guid, file, project, title, description, type, priority, labels, snapshot } = topic;
  const [when, author] = [date.toISOString().replace(/\.\d+Z$/, "Z"), `ifcxml ${VERSION}`];
  const projectId = project?.globalId !== undefined && isGlobalId(project.globalId) && project.globalId;
  const lines = description.split("\n").map((line) => markup`${line}`.source);
  const view = markup`  <Viewpoints Guid="${viewpointGuidOf(topic)}">
    <Viewpoint>${VIEWPOINT}</Viewpoint>
${snapshot && markup`    <Snapshot>${SNAPSHOT}</Snapshot>\n`}  </Viewpoints>
`;
  return markup`<Markup>
  <Header>
    <File${projectId && markup` IfcProject="${projectId}"`} isExternal="true">
      <Filename>${baseNameOf(file)}</Filename>
    </File>
  </Header>
  <Topic Guid="${guid}" TopicType="${type}" TopicStatus="Open">
    <Title>${title}</Title>
    <Priority>${priority}</Priority>
    <Index>${index + 1}</Index>
${labels.map((label) => markup`    <Labels>${label}</Labels>\n`)}    <CreationDate>${when}</CreationDate>
    <CreationAuthor>${author}</CreationAuthor>
    <ModifiedDate>${when}</ModifiedDate>
    <ModifiedAuthor>${author}</ModifiedAuthor>
    <Description>${new Markup(lines.join("\n"))}</Description>
  </Topic>
${hasView(topic) && view}</Markup>`;
}

function viewpointOf(topic: Topic): Markup {
  const { globalIds, hasSpaces, hasOpenings, camera } = topic;
  const components = globalIds.map((globalId) => markup`      <Component IfcGuid="${globalId}"/>\n`);
  return markup`<VisualizationInfo Guid="${viewpointGuidOf(topic)}">
  <Components>
    <ViewSetupHints SpacesVisible="${String(hasSpaces)}" SpaceBoundariesVisible="false" OpeningsVisible="${String(hasOpenings)}"/>
${components.length > 0 && markup`    <Selection>\n${components}    </Selection>\n`}    <Visibility DefaultVisibility="true"/>
  </Components>
${camera?.position.every(Number.isFinite) && cameraOf(camera)}</VisualizationInfo>`;
}

function cameraOf({ position, direction, up, fieldOfView }: Camera): Markup {
  const coordinates = (point: Vector) => {
    const [x, y, z] = point.map((value) => Number(value.toFixed(6)));
    return markup`<X>${x}</X><Y>${y}</Y><Z>${z}</Z>`;
  };
  return markup`  <PerspectiveCamera>
    <CameraViewPoint>${coordinates(position)}</CameraViewPoint>
    <CameraDirection>${coordinates(direction)}</CameraDirection>
    <CameraUpVector>${coordinates(up)}</CameraUpVector>
    <FieldOfView>${fieldOfView}</FieldOfView>
  </PerspectiveCamera>
`;
}
