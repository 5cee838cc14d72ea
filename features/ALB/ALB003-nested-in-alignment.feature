@ALB @implementer-agreement @version1
Feature: ALB003 - An alignment nests only layouts and referents
  Whatever an IfcAlignment nests is a horizontal, vertical or cant layout, or an IfcReferent.

  Why: Programs look for an alignment's definition among its nested objects, and for nothing else.

  Fix: Nest segments in their layout. Tie signs, sleepers and other products to the alignment with a linear placement or
  IfcRelPositions.

  Scenario: Only layouts and referents are nested
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    Then it [must be nested by only the following entities]: .IfcAlignmentHorizontal, IfcAlignmentVertical, IfcAlignmentCant, IfcReferent.
