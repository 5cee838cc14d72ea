@ASM @implementer-agreement @version1
Feature: ASM000 - Assemblies
  An element is a part of another element, as a flight is of a stair.

  Scenario: An element belongs to a larger one
    Given an .IfcElement.
    And its attribute .Decomposes.
    And [its entity type] ^is^ 'IfcRelAggregates'
    And its attribute .RelatingObject.
    And [its entity type] ^is^ 'IfcElement' ^including subtypes^
    Then the IFC model contains information on assemblies
