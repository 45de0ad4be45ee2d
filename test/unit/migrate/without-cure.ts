/** The rules that a step adds or rewords and applies no cure for, by the reason. */
export const WITHOUT_CURE = {
  "Only another shape would meet it, and a cure never changes one.": `
    IfcAsymmetricIShapeProfileDef.ValidFlangeThickness IfcAsymmetricIShapeProfileDef.ValidWebThickness
    IfcAsymmetricIShapeProfileDef.ValidBottomFilletRadius IfcAsymmetricIShapeProfileDef.ValidTopFilletRadius
    IfcCShapeProfileDef.ValidInternalFilletRadius IfcBoxedHalfSpace.UnboundedSurface IfcDirection.MagnitudeGreaterZero
    IfcBooleanResult.FirstOperandClosed IfcBooleanResult.SecondOperandClosed IfcPositiveInteger.WR1
    IfcAlignment.AlignmentRepresentation`,

  "What breaks it is information, for which the new schema has no place.": `
    IfcRelAssociatesMaterial.AllowedElements IfcFeatureElementSubtraction.HasNoSubtraction
    IfcFeatureElementSubtraction.IsNotFilling IfcGeometricRepresentationSubContext.NoCoordOperation
    IfcRepresentationMap.ApplicableMappedRepr`,

  "What breaks it has no one reading that is plainly right.": `
    IfcRelConnectsPorts.NoSelfReference IfcStructuralCurveAction.ProjectedIsGlobal
    IfcStructuralSurfaceAction.ProjectedIsGlobal IfcPixelTexture.PixelAsByteAndSameLength
    IfcCurveStyle.IdentifiableCurveStyle`,

  "Only an instance of a supertype that has become abstract can break it, and nothing says what that was meant as.": `
    IfcProductDefinitionShape.OnlyShapeModel IfcShapeModel.WR11 IfcShapeRepresentation.CorrectContext
    IfcShapeRepresentation.NoTopologicalItem IfcShapeRepresentation.HasRepresentationType`,

  "Only an IfcProxy of IFC4 can newly break it. To cure it would mend the source's own faults unasked.": `
    IfcBuiltElement.MaxOneMaterialAssociation`,

  "The step works out the values that it is about, and they meet it.": `
    IfcBSplineCurveWithKnots.ConsistentBSpline IfcBSplineCurveWithKnots.CorrespondingKnotLists IfcExternalReference.WR1
    IfcPropertySet.ExistsName IfcPropertySet.UniquePropertyNames IfcRelNests.NoSelfReference IfcRelAssigns.WR1
    IfcRelAssignsToProduct.NoSelfReference IfcRelSpaceBoundary.CorrectPhysOrVirt
    IfcStructuralCurveAction.SuitablePredefinedType IfcStructuralLinearAction.ConstPredefinedType
    IfcStructuralPlanarAction.ConstPredefinedType IfcDayInMonthNumber.ValidRange
    IfcMaterialLayer.NormalizedPriority IfcMaterialProfile.NormalizedPriority`,

  "It is about a value, or a choice, that the source schema does not have.": `
    IfcPropertyBoundedValue.SameUnitUpperSet IfcPropertyBoundedValue.SameUnitLowerSet IfcRelSequence.CorrectSequenceType
    IfcCardinalPointReference.GreaterThanZero IfcDayInWeekNumber.ValidRange IfcAxis1Placement.LocationIsCP
    IfcAxis2Placement2D.LocationIsCP IfcAxis2Placement3D.LocationIsCP IfcMapConversion.TargetCRSOnlyProjected`,

  "The source schema demands as much or more, in other words.": `
    IfcApproval.HasIdentifierOrName IfcBooleanClippingResult.FirstOperandType IfcDocumentReference.WR1
    IfcDoorLiningProperties.WR35 IfcDoorPanelProperties.ApplicableToType IfcWindowLiningProperties.WR34
    IfcWindowPanelProperties.ApplicableToType IfcLShapeProfileDef.ValidThickness IfcPerson.IdentifiablePerson
    IfcPerson.ValidSetOfNames IfcRelReferencedInSpatialStructure.AllowedRelatedElements
    IfcSurfaceCurveSweptAreaSolid.DirectrixBounded IfcSweptDiskSolid.DirectrixBounded
    IfcTelecomAddress.MinimumDataProvided IfcZone.WR1 IfcNonNegativeLengthMeasure.NotNegative
    IfcSweptDiskSolidPolygonal.DirectrixIsPolyline IfcLocalPlacement.WR21 IfcPolygonalBoundedHalfSpace.BoundaryType
    IfcCoordinateReferenceSystem.NameOrWKT IfcDatasetReference.WR1`,

  "As published it never fails, so what it means to forbid is only a warning.": "IfcMapConversion.ValidXAxis",
};
