// What the text of a location says, before any file is looked for.

export type Target =
  | { kind: "url"; fault: string | undefined }
  /** A path from a drive, a share or the root, which other machines do not have. */
  | { kind: "local" }
  | { kind: "outside" }
  /** `paths` start at the model's folder and have `/` between their parts. The first that exists is meant. */
  | { kind: "relative"; paths: string[] };

const LOCAL = /^(?:[a-z]:|[\\/]|~[\\/]|file:|%[a-z_]{3,}%[\\/]|\$\{?[a-z_]+\}?[\\/])/i;
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const NEEDS_HOST = /^(?:https?|ftps?|sftp):(?!\/\/[^/?#])/i;

/** The top-level types that IANA has registered, and the characters that RFC 6838 allows in a subtype. */
const MEDIA_TYPE =
  /^(?:application|audio|example|font|haptics|image|message|model|multipart|text|video)\/[a-z\d][\w!#$&^.+-]*\s*(?:;\s*[\w.+-]+=(?:"[^"]*"|[^\s;"]+)\s*)*$/i;

export function targetOf(location: string): Target {
  if (LOCAL.test(location)) return { kind: "local" };
  if (SCHEME.test(location)) return { kind: "url", fault: faultOfUrl(location) };
  // The standard says URI, where `#` starts a fragment and `%20` is a space. Many people write a file's name as it is.
  const asUri = pathOf(decoded(location.replace(/[?#].*/s, "")));
  if (asUri === undefined) return { kind: "outside" };
  const asName = pathOf(location) ?? asUri;
  // What starts with `#` is the name of a file, and no fragment of the folder.
  return { kind: "relative", paths: asUri === "" || asUri === asName ? [asName] : [asUri, asName] };
}

export function isMediaType(format: string): boolean {
  return MEDIA_TYPE.test(format);
}

function faultOfUrl(url: string): string | undefined {
  if (/[\s\p{Cc}]/u.test(url)) return "it has a space or a line break. Write a space as %20";
  if (url.includes("\\")) return "it has a backslash";
  if (/%(?![\da-f]{2})/i.test(url)) return "a % in it is not followed by two hexadecimal digits. Write it as %25";
  if (NEEDS_HOST.test(url)) return "its colon must be followed by // and a host";
  if (url.indexOf(":") === url.length - 1) return "nothing follows its colon";
  try {
    new URL(url);
    return undefined;
  } catch {
    return "its host or port is malformed";
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Without `.` and `..`. Undefined if it leaves the folder that it starts in. */
function pathOf(text: string): string | undefined {
  if (/^[\\/]/.test(text)) return undefined;
  const parts: string[] = [];
  for (const part of text.split(/[\\/]/)) {
    if (part === ".." && parts.pop() === undefined) return undefined;
    if (part !== ".." && part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}
