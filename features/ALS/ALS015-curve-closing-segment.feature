@ALS @implementer-agreement @version3 @differs
Feature: ALS015 - An alignment curve ends with a segment of zero length
  Where an item of an alignment's representation is made of IfcCurveSegment, the last of them has a length of zero and
  the Transition DISCONTINUOUS. A curve that is only the base of another is not checked.

  Why: The closing segment states where the curve ends, and any other Transition on it would claim that the curve is a
  closed loop.

  Fix: Append an IfcCurveSegment of zero length, marked DISCONTINUOUS, that is placed at the end of the last real one.

  Differs: Release 1.0.1 of the reference stops without a finding at an indexed curve or an IfcCompositeCurveSegment,
  and so misses the curves after it.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .Items.
    And [its entity type] ^is^ 'IfcCompositeCurve' ^including subtypes^
    And its attribute .Segments.
    And its final element at depth 3
    And [its entity type] ^is^ 'IfcCurveSegment'

  Scenario: The last segment has no length
    Then the SegmentLength of the segment must be 0

  Scenario: The last segment leads nowhere
    Given its attribute .Transition.
    Then the value must be 'DISCONTINUOUS'
