import { validate } from "../../../src/node/index.js";

export { modelOf } from "../../support/lines.js";

export const checked = (source, options = {}) => validate(source, { profile: "buildingsmart", ...options });

export async function findingsOf(rule, source, options = {}) {
  return (await checked(source, { skip: ["xsd", "where"], ...options })).diagnostics.filter(
    (finding) => finding.rule === rule,
  );
}
