@SPS @implementer-agreement @version1
Feature: SPS003 - A part is not contained in a storey of its own
  An element that is a part of something else is not also contained in a spatial element. It is where its whole is.

  Why: Listed in both places, the part is counted twice, and may be on another storey than its whole.

  Fix: In the exporter, put only the whole (the stair, the roof, the assembly) into IfcRelContainedInSpatialStructure.

  Scenario: A part is not contained; only its whole is
    Given an .IfcElement.
    And .Decomposes. ^is not^ empty
    Then the value of attribute .ContainedInStructure. must be ^empty^
      """
      This part of {its whole} is itself contained in {its container}, but only its whole may be.
      """
