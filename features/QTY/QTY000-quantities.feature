@QTY @implementer-agreement @version1
Feature: QTY000 - Quantities
  An object has a set of measured quantities, such as lengths, areas and volumes.

  Scenario: An object has a quantity set
    Given an .IfcElementQuantity.
    And a relationship .IfcRelDefinesByProperties. from .IfcElementQuantity. to .IfcObject.
    Then the IFC model contains information on quantities
