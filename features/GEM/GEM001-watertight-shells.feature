@informal-proposition
@GEM
@version4
Feature: GEM001 - Closed shells are watertight
  In the shell of a faceted BRep, and in a face set that is marked as closed, each edge is used by exactly two faces,
  once in each direction.

  Why: Only a watertight surface with all faces turned the same way has an inside. Without one, volumes, clash tests
  and boolean operations give wrong results or none.

  Fix: Close the holes, turn over the faces that point inwards, and remove doubled or inner faces. Give neighbouring
  faces exactly the same corner coordinates. If the shape is meant to be open, export it as a surface model or set
  Closed to false.

  Differs: Release 1.0.1 of the reference ignores PnIndex, and takes two curved edges between the same vertices for
  one edge. We follow PnIndex, and tell the edges of edge loops apart by instance.

  Scenario: The shell of a faceted BRep

    Given an .IfcClosedShell.
    And the instance is used in the context of an .IfcFacetedBrep.
    Then every edge must be referenced exactly 2 time(s) by the loops of the face
    And every oriented edge must be referenced exactly 1 time(s) by the loops of the face

  Scenario Outline: A face set that claims to be closed

    Given an .<face set>.
    And .Closed. ^is^ True
    Then every edge must be referenced exactly 2 time(s) by the loops of the face
    And every oriented edge must be referenced exactly 1 time(s) by the loops of the face

    Examples:
      | face set               |
      | IfcTriangulatedFaceSet |
      | IfcPolygonalFaceSet    |
