@SPS @implementer-agreement @disabled @version2
Feature: SPS006 - A positioned element is referenced in the spatial structure
  In IFC 4.3, an element that is positioned relative to an alignment, a referent or a grid is referenced in a spatial
  element. The rule goes with SPS004 and is disabled like it.

  Why: An element that is located only by its position cannot be found through the spatial structure.

  Fix: Add the element to an IfcRelReferencedInSpatialStructure of the facility or the part that it lies in.

  Scenario: A position comes with a reference
    Given a model with Schema 'IFC4.3'
    And an .IfcElement.
    And .PositionedRelativeTo. ^is not^ empty
    Then .ReferencedInStructures. ^is not^ empty
