@schema
@version1
@differs
Feature: SCH002 - Content that can be evaluated

  No index points outside its list, no number is too large for a double, and no placement, mapped item, curve, profile
  or boolean result depends on itself. Other rules skip what they cannot evaluate there.

  Why: The schema allows all of these, but no program can draw them. Viewers leave the element out, hang or crash.

  Fix: Remodel the element or export it again. In an exporter, mind that indexes count from 1, and that faces point
  into PnIndex where there is one.

  Differs: The service has no such check.

  Scenario: Indexes point into their lists
    Given an .IfcTessellatedFaceSet. or .IfcIndexedPolyCurve.
    Then its indexes must lie within their lists

  Scenario: Numbers are finite
    Given an IFC model
    Then every number in the model must be finite

  Scenario: Nothing is defined in terms of itself
    Given an .IfcObjectPlacement. or .IfcMappedItem. or .IfcCurve. or .IfcProfileDef. or .IfcBooleanResult.
    Then its definition must not depend on itself
