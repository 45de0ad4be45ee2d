import { validate } from "../../operations/validate.js";
import type { Work } from "./work.js";

export const check: Work<"check"> = (file, reading, { profile, ids, ...options }) =>
  validate(file, {
    ...reading,
    ...options,
    profile: profile ? "buildingsmart" : undefined,
    ids: ids.length > 0 ? ids : undefined,
    selections: true,
  });
