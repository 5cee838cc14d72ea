@informal-proposition
@TAS
@version2
@disabled
Feature: TAS001 - Boundaries of polygonal faces do not intersect
  No loop of a face of an IfcPolygonalFaceSet crosses, touches or runs back along itself, to within the precision of
  the geometric context, and none crosses another of the same face.

  Why: Such a face has no clear inside, so it is triangulated wrongly and gives wrong areas and volumes.

  Fix: List the indexes in their order round the face, and remove spikes. Export a hole as an inner loop of an
  IfcIndexedPolygonalFaceWithVoids, or triangulate the face.

  Differs: Release 1.0.1 of the reference ignores PnIndex, does not see one loop crossing another, stops at holes with
  different numbers of corners, and in a model in millimetres applies a tolerance that is 1000 times too tight.

  Background:

    Given an .IfcPolygonalFaceSet.
    And its attribute .Faces.

  Scenario: The outline of a face

    Then there must be no self-intersections for attribute CoordIndex

  Scenario: The holes of a face

    Given [its entity type] ^is^ 'IfcIndexedPolygonalFaceWithVoids'
    Then there must be no self-intersections for attribute InnerCoordIndices
