@implementer-agreement
@GEM
@version1
Feature: GEM111 - No duplicate points in polyloops and polylines
  No two points of an IfcPolyLoop or IfcPolyline are closer than the precision of the geometric context. The one
  exception is a closed polyline, which ends on the very point instance on which it starts.

  Why: A repeated point makes an edge without length or direction, or a loop that touches itself. Geometry kernels
  often drop such a face or the whole solid.

  Fix: Remove the repeated point, and edges shorter than the precision. A polyloop closes by itself, so do not repeat
  its first point. Close a polyline by referring to its first point again, not to a copy.

  Differs: Where a subcontext's parent has no Precision, release 1.0.1 of the reference takes one length unit. We take
  the schema's default, 1e-5.

  Scenario: The points of a polyloop

    Given an .IfcPolyLoop.
    Then it must have no duplicate points including first and last point

  # The ends of an open polyline are apart anyway.
  Scenario: The points of a polyline

    Given an .IfcPolyline.
    Then it must have no duplicate points excluding first and last point

  Scenario: The ends of a closed polyline

    Given an .IfcPolyline.
    And it forms a closed curve
    Then its first and last point must be identical by reference
