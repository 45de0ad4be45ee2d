// What the text of a location says, before any file is looked for.
import type { Reading } from "./finder.js";

export type Target =
  /** `unusualScheme` is one that may be a slip, or the start of a name that has a colon. */
  | { kind: "url"; fault: string | undefined; unusualScheme: string | undefined }
  /** A path from a drive, a share or the root, or a URL of the machine itself, which others cannot follow. */
  | { kind: "local" }
  | { kind: "outside" }
  /** The first of the readings that exists is meant. */
  | { kind: "relative"; readings: Reading[] };

const LOCAL = /^(?:[a-z]:|[\\/]|~[\\/]|(?:file|smb|afp|nfs|blob):|%[a-z_]{3,}%[\\/]|\$\{?[a-z_]+\}?[\\/])/i;
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const OWN_HOST = /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/i;
export const USUAL_SCHEMES = ["https", "http", "ftp", "ftps", "sftp", "urn", "doi", "mailto", "data", "s3", "gs"];
const NEEDS_HOST = /^(?:https?|ftps?|sftp):(?!\/\/[^/?#])/i;

/** The top-level types that IANA has registered, and the characters that RFC 6838 allows in a subtype. */
const MEDIA_TYPE =
  /^(?:application|audio|example|font|haptics|image|message|model|multipart|text|video)\/[a-z\d][\w!#$&^.+-]*\s*(?:;\s*[\w.+-]+=(?:"[^"]*"|[^\s;"]+)\s*)*$/i;

/** With `needsFile`, a folder will not do. */
export function targetOf(location: string, needsFile = false): Target {
  if (LOCAL.test(location)) return { kind: "local" };
  if (SCHEME.test(location)) return targetOfUrl(location);
  // The standard says URI, where `#` starts a fragment and `%20` is a space. Many people write a file's name as it is.
  const uri = location.replace(/[?#].*/s, "");
  const [asUri, asName] = [pathOf(decoded(uri)), pathOf(location)];
  if (asUri === undefined) return { kind: "outside" };
  const only = needsFile ? "file" : /[\\/]$/.test(location) ? "folder" : undefined;
  // Only a file has fragments. Otherwise the folder `logs` would pass for the missing file `logs/#1.csv`.
  const readings: Reading[] = [{ path: asUri, only: uri === location ? only : "file" }];
  if (asName !== undefined && asName !== asUri) readings.push({ path: asName, only });
  return { kind: "relative", readings };
}

function targetOfUrl(url: string): Target {
  const fault = faultOfUrl(url);
  if (!fault && OWN_HOST.test(new URL(url).hostname)) return { kind: "local" };
  const scheme = url.slice(0, url.indexOf(":"));
  return { kind: "url", fault, unusualScheme: USUAL_SCHEMES.includes(scheme.toLowerCase()) ? undefined : scheme };
}

export function isMediaType(format: string): boolean {
  return MEDIA_TYPE.test(format);
}

function faultOfUrl(url: string): string | undefined {
  if (/[\s\p{Cc}]/u.test(url)) return "it has a space or a line break. Write a space as %20";
  if (url.includes("\\")) return "it has a backslash";
  if (/%(?![\da-f]{2})/i.test(url)) return "a % in it is not followed by two hexadecimal digits. Write it as %25";
  if (NEEDS_HOST.test(url)) return "its colon must be followed by // and a host";
  if (/^\w+:\/\/\w+:\/\//.test(url)) return "it starts twice";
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
