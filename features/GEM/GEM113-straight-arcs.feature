@implementer-agreement
@GEM
@version2
@differs
Feature: GEM113 - Arcs of indexed curves really bend
  The middle point of each IfcArcIndex is at least the precision of the geometric context away from the line through
  the arc's ends.

  Why: Three points on a line define no circle, so each program draws something else, or nothing.

  Fix: Export an arc that is straight to within the precision as an IfcLineIndex, and a full circle as two arcs.

  Differs: Release 1.0.1 of the reference stops at the first arc, so it never fails this rule.

  Scenario: The arcs of an indexed curve

    Given an .IfcIndexedPolyCurve.
    Then it must have no arc segments that use colinear points after taking the Precision factor into account
