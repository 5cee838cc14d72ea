@implementer-agreement
@GEM
@version1
Feature: GEM112 - No coincident neighbours in indexed curves
  Along an IfcIndexedPolyCurve, each point is at least the precision of the geometric context away from the one before.

  Why: An edge without length has no direction, which breaks sweeps, offsets and triangulation.

  Fix: Merge the two points, and leave the repeated index out of the segment.

  Differs: Release 1.0.1 of the reference leaves out a segment that does not join the next one, and compares the points
  on either side of it. We check every segment. Where a subcontext's parent has no Precision, it takes one length unit
  and we take 1e-5.

  Scenario: The points of an indexed curve

    Given an .IfcIndexedPolyCurve.
    Then it must have no consecutive points that are coincident after taking the Precision factor into account
