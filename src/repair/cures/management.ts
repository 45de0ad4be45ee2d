// Who made a model, and when.
import { Enum } from "../../model/value.js";
import type { Cure } from "../cure.js";

const changeWithoutDate: Cure = {
  mends: "IfcOwnerHistory.CorrectChangeAction",
  summary:
    "What was ADDED was last changed when it was created, so it gets its CreationDate as LastModifiedDate. Any other action without a date becomes NOTDEFINED.",
  apply(it, edit) {
    const created = it.stored("CreationDate");
    if (it.word("ChangeAction") === "ADDED" && typeof created === "bigint") {
      edit.set(it, { LastModifiedDate: created });
      return "ADDED without a date, so given its CreationDate as LastModifiedDate";
    }
    edit.set(it, { ChangeAction: new Enum("NOTDEFINED") });
    return "set to NOTDEFINED, as the change has no date";
  },
};

export const management: Cure[] = [changeWithoutDate];
