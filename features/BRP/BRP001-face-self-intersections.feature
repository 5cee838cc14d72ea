@informal-proposition
@BRP
@version2
@disabled
Feature: BRP001 - Boundaries of faces do not intersect
  No polyloop of an IfcFace crosses, touches or runs back along itself, to within the precision of the geometric
  context, and none crosses another of the same face.

  Why: Such a face has no clear inside, so it is triangulated wrongly and gives wrong areas and volumes.

  Fix: List the corners in their order round the face, and remove spikes. Split a face that touches itself in two, and
  export a hole as an inner bound instead of joining it to the outline by a slit.

  Differs: Release 1.0.1 of the reference does not see one loop crossing another, and judges running back by an angle
  where we use the distance.

  Scenario: The polyloops of a face

    Given an .IfcFace.
    And its attribute .Bounds.
    And its attribute .Bound.
    And [its entity type] ^is^ 'IfcPolyLoop'
    Then there must be no self-intersections
