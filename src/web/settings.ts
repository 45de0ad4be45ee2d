// What the user has chosen for every file.
import { printable } from "../diagnostics/wording.js";
import { button, byId, element, isChecked, onPicked, textIn } from "./dom.js";
import type { Checking, Input } from "./messages.js";

let express: File | undefined;
let ids: File[] = [];
let changed: () => void;

export function reading(): Omit<Input, "file"> {
  return { express, encoding: textIn("encoding"), schema: textIn("read-as") };
}

export function checking(): Checking {
  return { profile: isChecked("profile"), links: isChecked("links"), ids };
}

/** Takes an EXPRESS schema and IDS files into use. Each replaces an earlier one of its name. */
export function useFiles(schema: File | undefined, specifications: readonly File[]): void {
  express = schema ?? express;
  ids = [...ids.filter(({ name }) => !specifications.some((file) => file.name === name)), ...specifications];
  const view = (file: File) => {
    const remove = button("Remove", "link", () => {
      if (file === express) express = undefined;
      ids = ids.filter((other) => other !== file);
      useFiles(undefined, []);
      changed();
    });
    remove.ariaLabel = `Remove ${file.name}`;
    return element("li", "", `Using ${printable(file.name)} `, remove);
  };
  byId("in-use").replaceChildren(...[...(express ? [express] : []), ...ids].map(view));
}

export function onSettings(listener: () => void): void {
  changed = listener;
  for (const id of ["profile", "links", "encoding", "read-as"]) byId(id).addEventListener("change", listener);
  onPicked("choose-express", "express", ([file]) => {
    useFiles(file, []);
    listener();
  });
  onPicked("choose-ids", "ids", (files) => {
    useFiles(undefined, files);
    listener();
  });
}
