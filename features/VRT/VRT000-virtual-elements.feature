@VRT @implementer-agreement @version1
Feature: VRT000 - Virtual elements
  The model holds elements that are not built, such as a clearance or the boundary between two open rooms.

  Scenario: There is a virtual element
    Given an .IfcVirtualElement.
    Then the IFC model contains information on virtual elements
