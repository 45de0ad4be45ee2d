import { validate } from "../../../src/node/index.js";
import { ids } from "../../support/ids.js";
import { guid, spf } from "../../support/models.js";

/** Records in which `@` stands for a GlobalId and an unset owner history. */
export function model(records, schema = "IFC4") {
  let count = 0;
  return spf(
    records.replaceAll("@", () => `'${guid(++count)}',$`),
    schema,
  );
}

export const MILLIMETRES = `#901=IFCPROJECT(@,'P',$,$,$,$,$,#902);#902=IFCUNITASSIGNMENT((#903));
#903=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);`;

/** The report, with the messages of the check `ids` apart. */
export async function checked(source, ...specifications) {
  const report = await validate(source, { ids: ids(...specifications), skip: ["where"] });
  const own = report.diagnostics.filter(({ check }) => check === "ids");
  return {
    ...report,
    statuses: report.specifications.map(({ status }) => status),
    errors: own.filter(({ severity }) => severity === "error").map(({ message }) => message),
    warnings: own.filter(({ severity }) => severity === "warning"),
  };
}
