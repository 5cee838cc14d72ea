@ALS @implementer-agreement @version3
Feature: ALS011 - An alignment curve is made of one kind of segment
  The curves of an alignment, and the plan curves right beneath them, do not mix IfcCurveSegment with
  IfcCompositeCurveSegment. Gradient and segmented reference curves use only IfcCurveSegment.

  Why: The two are placed and measured in different ways, and only IfcCurveSegment can describe heights or cant by
  station.

  Fix: Export every segment of an alignment curve as an IfcCurveSegment.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .Items.

  Scenario: A curve does not mix the two
    Given [its entity type] ^is^ 'IfcCompositeCurve' ^including subtypes^
    And its attribute .Segments.
    And its entity type
    Then the values must be identical at depth 3

  Scenario: Nor does the plan curve beneath it
    Given its attribute .BaseCurve.
    And [its entity type] ^is^ 'IfcCompositeCurve'
    And its attribute .Segments.
    And its entity type
    Then the values must be identical at depth 3

  Scenario: Heights and cant use curve segments
    Given [its entity type] ^is^ 'IfcGradientCurve' or 'IfcSegmentedReferenceCurve'
    And its attribute .Segments.
    And its entity type
    Then the value must be 'IfcCurveSegment'
