@GRF @implementer-agreement @version2
Feature: GRF001 - All contexts are georeferenced alike
  In IFC 4.3, either no main geometric context has a coordinate operation, or all have one with the same values and
  the same target system.

  Why: If the Model context is placed on the map and the Plan context is not, or elsewhere, the drawings and the 3D
  model part company.

  Fix: Write the same map conversion for every IfcGeometricRepresentationContext, or turn the extra contexts into
  subcontexts, which inherit it.

  Differs: Release 1.0.1 of the reference gives the same verdict but names no instance; we name the contexts that
  differ.

  Scenario: The operations differ only in the context that they start from
    Given a model with Schema 'IFC4.3'
    And an .IfcGeometricRepresentationContext. ^without subtypes^
    And its attribute .HasCoordinateOperation.
    And its values excluding SourceCRS
    Then the values must be identical at depth 0
