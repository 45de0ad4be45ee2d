import { printable } from "../diagnostics/wording.js";
import { byId, element } from "./dom.js";

/** Says what came of an action, in place of the last notice. `details` is one of the command's reports. */
export function notify(tone: "info" | "good" | "error", text: string, details = "", action?: HTMLElement): void {
  const notice = byId("notice");
  notice.className = tone;
  notice.replaceChildren(element("p", "", printable(text)), ...(action ? [action] : []));
  if (details) notice.append(Object.assign(element("pre", "", details.trimEnd()), { tabIndex: 0 }));
  notice.scrollIntoView({ block: "nearest" });
}

export function clearNotice(): void {
  byId("notice").replaceChildren();
}
