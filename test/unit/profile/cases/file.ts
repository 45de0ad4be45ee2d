export const CASES = {
  "HEADER-POLICY": [
    "header description='ViewDefinition [ReferenceView]' time='2026-01-15T09:30:00' system='Acme - Draw - 4.1'",
    ["header description=''", "names no model view"],
    ["header description='ViewDefinition [Alignment-basedView, ReferenceView]'"],
    ["header description='ViewDefinition [ReferenceView, MyView]'", 'the model view "MyView"'],
    ["header time='2026-01-15'", "the time stamp"],
    ["header system='Draw 4.1'", "must have the form"],
  ],
  IFC101: ["1 IfcProject", ["header schema=IFC4X3_ADD1", "is no official version"]],
  "SPF-GRAMMAR": [
    "1 IfcCartesianPoint Coordinates=(1.E-5,0.)",
    ["1 Coordinates=(1E-5,0.)", "The strict grammar does not allow this"],
  ],
};
