@OJP @implementer-agreement @version1
Feature: OJP000 - Object placements
  A product has a position: local, on a grid or along an alignment.

  Scenario: A product is placed
    Given an .IfcProduct.
    And its attribute .ObjectPlacement.
    Then the IFC model contains information on object placements
