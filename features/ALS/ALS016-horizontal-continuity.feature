@ALS @industry-practice @version3
Feature: ALS016 - Horizontal segments join without gaps or kinks
  In the plan curve of an alignment (its Curve2D representation), each segment ends where the next one starts and in the
  same direction, as far as its Transition claims so. The end is computed from the parent curve. A gap may be as large
  as the context's precision, and a kink as large as the angle that the precision spans over the segment's length.

  Why: Whatever is placed or swept along the alignment jumps at a gap, and programs disagree on where it is from there
  on.

  Fix: Export each segment's Placement from the computed end of the one before, with all digits. Where a corner is
  intended, set the Transition of the segment before it to CONTINUOUS. If the design is only accurate to a millimetre,
  say so in the context's Precision.

  Differs: Release 1.0.1 of the reference misses a kink after a segment of negative length, and all faults after the
  first joint that does not claim the continuity. It can report a false kink where the heading is due west. If the
  parent of the subcontext has no Precision, it allows one length unit.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And .RepresentationType. ^is^ 'Curve2D'
    And all referenced instances
    And [its entity type] ^is^ 'IfcCompositeCurve'
    And its attribute .Segments.
    And [its entity type] ^is^ 'IfcCurveSegment'
    And the values grouped pairwise at depth 3

  Scenario: No gaps
    Then each segment must have geometric continuity in ^position^

  Scenario: No kinks
    Then each segment must have geometric continuity in ^tangency^
