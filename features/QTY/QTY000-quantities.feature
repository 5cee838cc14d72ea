@QTY @implementer-agreement @version1
Feature: QTY000 - Quantities
  An object has a set of measured quantities, such as lengths, areas and volumes.

  Scenario: An object has a quantity set
    Given an .IfcObject.
    And its attribute .IsDefinedBy.
    And [its entity type] ^is^ 'IfcRelDefinesByProperties'
    And its attribute .RelatingPropertyDefinition.
    And [its entity type] ^is^ 'IfcElementQuantity'
    Then the IFC model contains information on quantities
