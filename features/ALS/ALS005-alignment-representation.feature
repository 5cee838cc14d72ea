@ALS @implementer-agreement @version3
Feature: ALS005 - An alignment is represented by an axis or a footprint
  Each representation of an IfcAlignment is an Axis, or a FootPrint of type Curve2D. Its items are polylines, indexed
  curves or offset curves, or else composite curves in plan and gradient or segmented reference curves in space.

  Why: These are the curves that programs can measure a distance along.

  Fix: Export the plan curve as 'FootPrint' and 'Curve2D', and the curve with heights as 'Axis' and 'Curve3D'. Solids
  and surfaces belong to the elements along the alignment.

  Differs: Release 1.0.1 of the reference rejects every IfcIndexedPolyCurve, because its rule misspells the name.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario: It is an axis or a footprint
    Then .RepresentationIdentifier. ^is^ 'Axis' or 'FootPrint'

  Scenario: A footprint is flat
    Given .RepresentationIdentifier. ^is^ 'FootPrint'
    Then .RepresentationType. ^is^ 'Curve2D'

  Scenario: The items are alignment curves
    Given its attribute .Items.
    Then [its entity type] ^is^ 'IfcCompositeCurve' or 'IfcGradientCurve' or 'IfcSegmentedReferenceCurve' or 'IfcPolyline' or 'IfcIndexedPolyCurve' or 'IfcOffsetCurveByDistances'

  Scenario Outline: The curve of an axis suits its type
    Given .RepresentationIdentifier. ^is^ 'Axis'
    And .RepresentationType. ^is^ '<type>'
    And its attribute .Items.
    Then [its entity type] ^is^ <curves> or 'IfcPolyline' or 'IfcIndexedPolyCurve' or 'IfcOffsetCurveByDistances'

    Examples:
      | type    | curves                                             |
      | Curve2D | 'IfcCompositeCurve'                                |
      | Curve3D | 'IfcGradientCurve' or 'IfcSegmentedReferenceCurve' |
