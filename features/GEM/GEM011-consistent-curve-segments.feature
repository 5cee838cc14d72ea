@implementer-agreement
@GEM
@version2
Feature: GEM011 - Curves are made of one kind of segment
  In IFC4X3, the segments of a composite curve that represents a product are all of the same entity, and those of a
  gradient curve or segmented reference curve are all IfcCurveSegment. The curves of alignments are left to ALS011.

  Why: IfcCurveSegment and IfcCompositeCurveSegment are placed and measured in different ways, so stations along a
  mixed curve are not defined.

  Fix: Write every segment of the curve as an IfcCurveSegment. A plain composite curve may also use
  IfcCompositeCurveSegment throughout.

  Background:

    Given a model with Schema 'IFC4.3'
    And an .IfcProduct.
    And [its entity type] ^is not^ 'IfcAlignment'
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .Items.

  Scenario: A composite curve does not mix segments

    Given [its entity type] ^is^ 'IfcCompositeCurve'
    And its attribute .Segments.
    And its entity type
    Then the values must be identical at depth 3

  Scenario: Gradient and cant curves use IfcCurveSegment

    Given [its entity type] ^is^ 'IfcGradientCurve' or 'IfcSegmentedReferenceCurve'
    And its attribute .Segments.
    And its entity type
    Then the value must be 'IfcCurveSegment'
