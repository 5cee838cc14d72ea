@informal-proposition
@SWE
@version4
Feature: SWE001 - Boundaries of profiles do not intersect
  No curve of an arbitrary closed profile crosses, touches or runs back along itself, to within the precision of the
  geometric context, and none crosses another of the same profile.

  Why: Such a profile has no clear inside, so the solid that is swept from it is invalid and its quantities are wrong.

  Fix: Redraw the sketch as one simple outline without spikes or doubled segments. Keep holes inside the outline and
  apart from each other; a cut at the edge belongs to the outline.

  Differs: Release 1.0.1 of the reference does not see one curve crossing another, and judges running back by an angle
  where we use the distance. Where a subcontext's parent has no Precision, it takes one length unit and we take 1e-5.

  Scenario: The outline of a profile

    Given an .IfcArbitraryClosedProfileDef.
    And its attribute .OuterCurve.
    Then there must be no self-intersections

  Scenario: The holes of a profile

    Given an .IfcArbitraryProfileDefWithVoids.
    And its attribute .InnerCurves.
    Then there must be no self-intersections
