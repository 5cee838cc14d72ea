@schema
@version1
Feature: WHR006 - Profiles are plane, and their sizes fit

  A profile is drawn in two dimensions with curves that can enclose an area, and the walls, flanges and fillets of a
  standard section fit into it.

  Why: A section whose flanges overlap, or whose outline is not plane, has no area to extrude. The element is left out,
  or drawn inside out.

  Fix: Correct the sizes of the section in the authoring tool's library. A profile drawn with 3D points is a fault of
  the exporter.

  Background:
    Given values are judged as the schema does

  Scenario Outline: The <curve> of an <entity> has 2 dimensions
    Given an <entity> under rule <rule>
    Then the dimensionality of its <curve> must be 2

    Examples:
      | entity                          | rule | curve        |
      | IfcArbitraryClosedProfileDef    | WR1  | outer curve  |
      | IfcArbitraryOpenProfileDef      | WR12 | .Curve.      |
      | IfcArbitraryProfileDefWithVoids | WR2  | inner curves |

  Scenario Outline: The <curve> of an <entity> is no <other>
    Given an <entity> under rule <rule>
    Then its <curve> must not be an <other>
      """
      An <entity> cannot have an <other> as its <curve>, but {it} has {the <other> among its <curve>}
      """

    Examples:
      | entity                          | rule               | curve        | other                  |
      | IfcArbitraryClosedProfileDef    | WR2                | outer curve  | IfcLine                |
      | IfcArbitraryClosedProfileDef    | WR3                | outer curve  | IfcOffsetCurve2D       |
      | IfcArbitraryProfileDefWithVoids | WR3                | inner curves | IfcLine                |
      | IfcCompositeProfileDef          | WR2 or NoRecursion | profiles     | IfcCompositeProfileDef |

  Scenario Outline: An <entity> is of the type <kind>
    Given an <entity> under rule <rule>
    Then its profile type must be '<kind>'

    Examples:
      | entity                          | rule               | kind  |
      | IfcArbitraryProfileDefWithVoids | WR1                | AREA  |
      | IfcOpenCrossProfileDef          | CorrectProfileType | CURVE |

  Scenario: An open profile is a curve, unless it has a thickness
    Given an IfcArbitraryOpenProfileDef under rule WR11
    Then its profile type must be 'CURVE' unless it is an IfcCenterLineProfileDef

  Scenario: The parts of a profile are all areas or all curves
    Given an IfcCompositeProfileDef under rule WR1 or InvariantProfileType
    Then the profile types of its profiles must be all the same

  Scenario: A derived profile is of its parent's type
    Given an IfcDerivedProfileDef under rule WR1 or InvariantProfileType
    Then its profile type must be the same as the profile type of its parent profile

  Scenario: An open cross section has a slope for each width
    Given an IfcOpenCrossProfileDef under rule CorrespondingSlopeWidths
    Then the entry count of its slopes must be the same as the entry count of its widths

  Scenario: An open cross section has a tag for each point
    Given an IfcOpenCrossProfileDef under rule CorrespondingTags
    Then the entry count of its .Tags. must be equal to the entry count of its slopes + 1

  Scenario Outline: The <size> of an <entity> fits into it
    Given an <entity> under rule <rule>
    Then its <size> must be <limit>

    Examples:
      | entity                        | rule                         | size                                               | limit |
      | IfcAsymmetricIShapeProfileDef | ValidFlangeThickness         | bottom flange thickness + its top flange thickness | less than its overall depth |
      | IfcAsymmetricIShapeProfileDef | ValidWebThickness            | web thickness                                      | less than its bottom flange width and less than its top flange width |
      | IfcAsymmetricIShapeProfileDef | ValidBottomFilletRadius      | bottom flange fillet radius                        | at most (its bottom flange width - its web thickness) / 2 |
      | IfcAsymmetricIShapeProfileDef | ValidTopFilletRadius         | top flange fillet radius                           | at most (its top flange width - its web thickness) / 2 |
      | IfcCircleHollowProfileDef     | WR1                          | .WallThickness.                                    | less than its radius |
      | IfcCShapeProfileDef           | WR1 or ValidGirth            | girth                                              | less than its depth / 2 |
      | IfcCShapeProfileDef           | WR2                          | internal fillet radius                             | at most its width / 2 and at most its depth / 2 |
      | IfcCShapeProfileDef           | ValidInternalFilletRadius    | internal fillet radius                             | at most its width / 2 - its .WallThickness. and at most its depth / 2 - its .WallThickness. |
      | IfcCShapeProfileDef           | WR3 or ValidWallThickness    | .WallThickness.                                    | less than its width / 2 and less than its depth / 2 |
      | IfcIShapeProfileDef           | WR1 or ValidFlangeThickness  | flange thickness                                   | less than its overall depth / 2 |
      | IfcIShapeProfileDef           | WR2 or ValidWebThickness     | web thickness                                      | less than its overall width |
      | IfcIShapeProfileDef           | WR3 or ValidFilletRadius     | fillet radius                                      | at most (its overall width - its web thickness) / 2 and at most its overall depth / 2 - its flange thickness |
      | IfcLShapeProfileDef           | WR21                         | thickness                                          | less than its depth |
      | IfcLShapeProfileDef           | WR22                         | thickness                                          | less than its width |
      | IfcLShapeProfileDef           | ValidThickness               | thickness                                          | less than its depth and less than its width |
      | IfcRectangleHollowProfileDef  | WR31 or ValidWallThickness   | .WallThickness.                                    | less than its XDim / 2 and less than its YDim / 2 |
      | IfcRectangleHollowProfileDef  | WR32 or ValidOuterRadius     | outer fillet radius                                | at most its XDim / 2 and at most its YDim / 2 |
      | IfcRectangleHollowProfileDef  | WR33 or ValidInnerRadius     | inner fillet radius                                | at most its XDim / 2 - its .WallThickness. and at most its YDim / 2 - its .WallThickness. |
      | IfcRoundedRectangleProfileDef | WR31 or ValidRadius          | rounding radius                                    | at most its XDim / 2 and at most its YDim / 2 |
      | IfcTShapeProfileDef           | WR1 or ValidFlangeThickness  | flange thickness                                   | less than its depth |
      | IfcTShapeProfileDef           | WR2 or ValidWebThickness     | web thickness                                      | less than its flange width |
      | IfcUShapeProfileDef           | WR21 or ValidFlangeThickness | flange thickness                                   | less than its depth / 2 |
      | IfcUShapeProfileDef           | WR22 or ValidWebThickness    | web thickness                                      | less than its flange width |
      | IfcZShapeProfileDef           | WR21 or ValidFlangeThickness | flange thickness                                   | less than its depth / 2 |

  Scenario Outline: The <area> of an <entity> is <limit>
    Given an <entity> under rule <rule>
    Then its <area> must be <limit>

    Examples:
      | entity                              | rule | area                    | limit       |
      | IfcGeneralProfileProperties         | WR1  | cross section area      | more than 0 |
      | IfcStructuralProfileProperties      | WR21 | .ShearDeformationAreaY. | at least 0  |
      | IfcStructuralProfileProperties      | WR22 | .ShearDeformationAreaZ. | at least 0  |
      | IfcStructuralSteelProfileProperties | WR31 | .ShearAreaY.            | at least 0  |
      | IfcStructuralSteelProfileProperties | WR32 | .ShearAreaZ.            | at least 0  |
