@GDP @implementer-agreement @version1
Feature: GDP000 - Grid placements
  A product is placed at a crossing of grid axes.

  Scenario: A product stands on a grid
    Given an .IfcGridPlacement.
    And its attribute .PlacesObject.
    Then the IFC model contains information on grid placements
