@ALS @informal-proposition @version1
Feature: ALS012 - Curve segments are cut by length
  In the curves of an alignment, SegmentStart and SegmentLength of each IfcCurveSegment are of the type
  IfcLengthMeasure.

  Why: Programs disagree on what the parameter of a spiral or a circle means, but not on a length.

  Fix: Write both values as IFCLENGTHMEASURE: the arc length along the parent curve, in the project's unit.

  Scenario Outline: The measure is a length
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And all referenced instances
    And [its entity type] ^is^ 'IfcCompositeCurve' or 'IfcGradientCurve' or 'IfcSegmentedReferenceCurve'
    And its attribute .Segments.
    And [its entity type] ^is^ 'IfcCurveSegment'
    Then the type of attribute .<measure>. must be 'IfcLengthMeasure'

    Examples:
      | measure       |
      | SegmentStart  |
      | SegmentLength |
