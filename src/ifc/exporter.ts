import { headerOf } from "../model/header.js";
import type { ModelView } from "../model/view/model-view.js";

/** The program that wrote a model, as far as the file says. Empty if it does not. */
export function exporterOf(model: ModelView): string {
  const { originatingSystem, preprocessorVersion } = headerOf(model.population.header);
  return originatingSystem || model.first("IfcApplication")?.text("ApplicationFullName") || preprocessorVersion;
}
