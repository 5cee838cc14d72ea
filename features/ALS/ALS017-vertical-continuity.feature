@ALS @industry-practice @version4
Feature: ALS017 - Vertical segments join without gaps or breaks of gradient
  In the gradient curve of an alignment, each segment ends at the station and height where the next one starts and on
  the same gradient, as far as its Transition claims so. Both may differ by the context's precision.

  Why: A step in the profile becomes a step in every road surface or rail that is built on it.

  Fix: Give SegmentLength along the slope, not horizontally, and export each Placement from the computed end of the
  segment before. Where a break of gradient is intended, set the Transition of the segment before it to CONTINUOUS.

  Differs: Release 1.0.1 of the reference never reports a change of gradient, and stops at the first joint of a curve
  that does not claim the continuity. It takes the parameter of a parabola for a length, and so reports false gaps. If
  the parent of the subcontext has no Precision, it allows one length unit.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And .RepresentationType. ^is^ 'Curve3D'
    And all referenced instances
    And [its entity type] ^is^ 'IfcGradientCurve'
    And its attribute .Segments.
    And [its entity type] ^is^ 'IfcCurveSegment'
    And the values grouped pairwise at depth 3

  Scenario: No gaps
    Then each segment must have geometric continuity in ^position^

  Scenario: No changes of gradient
    Then each segment must have geometric continuity in ^vertical gradient^
