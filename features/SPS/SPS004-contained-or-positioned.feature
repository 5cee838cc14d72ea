@SPS @implementer-agreement @disabled @version2
Feature: SPS004 - A product is contained or positioned, not both
  In IFC 4.3, a product that is positioned relative to an alignment, a referent or a grid is not also contained in a
  spatial element. The rule is disabled because SPS007 asks for that containment.

  Why: Where a project locates products by position alone, a container is a second answer to where they are.

  Fix: Replace the containment by an IfcRelReferencedInSpatialStructure, or remove the IfcRelPositions.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcProduct.

  Scenario: What is positioned has no container
    Given .PositionedRelativeTo. ^is not^ empty
    Then .ContainedInStructure. ^is^ empty

  Scenario: What has a container is not positioned
    Given .ContainedInStructure. ^is not^ empty
    Then .PositionedRelativeTo. ^is^ empty
