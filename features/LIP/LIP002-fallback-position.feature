@LIP @industry-practice @version1
Feature: LIP002 - Linear placements state their Cartesian position
  Each IfcLinearPlacement has a CartesianPosition. It lies where the distance along the curve and the offsets lead,
  within 0.1 mm in x, y and z, and its axes agree within half a degree.

  Why: Programs that cannot evaluate alignments use only the CartesianPosition, and show the element in the wrong place
  if it is missing or stale.

  Fix: Have the exporter evaluate each linear placement and write the result, relative to PlacementRelTo, as
  CartesianPosition. The finding gives the computed point.

  Differs: Release 1.0.1 of the reference compares neither heights nor axes, reports a missing position twice, and
  reports a false deviation where PlacementRelTo is rotated.

  Scenario: The stated position is the computed one
    Given a model with Schema 'IFC4.3'
    And an .IfcLinearPlacement.
    Then .CartesianPosition. must be *equal to* [the calculated linear placement]
