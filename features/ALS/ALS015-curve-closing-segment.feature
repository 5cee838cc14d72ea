@ALS @implementer-agreement @version3
Feature: ALS015 - An alignment curve ends with a segment of zero length
  Where a curve of an alignment, or one beneath it, is made of IfcCurveSegment, the last of them has a length of zero
  and the Transition DISCONTINUOUS.

  Why: The closing segment states where the curve ends, and any other Transition on it would claim that the curve is a
  closed loop.

  Fix: Append an IfcCurveSegment of zero length, marked DISCONTINUOUS, that is placed at the end of the last real one.

  Differs: Release 1.0.1 of the reference does not check a curve that is only the base of another, and stops without a
  finding at an indexed curve or an IfcCompositeCurveSegment.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And all referenced instances
    And [its entity type] ^is^ 'IfcCompositeCurve' ^including subtypes^
    And its attribute .Segments.
    And its final element at depth 3
    And [its entity type] ^is^ 'IfcCurveSegment'

  Scenario: The last segment has no length
    Then the SegmentLength of the segment must be 0

  Scenario: The last segment leads nowhere
    Given its attribute .Transition.
    Then the value must be 'DISCONTINUOUS'
