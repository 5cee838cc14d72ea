@SPA @implementer-agreement @version1
Feature: SPA000 - Spaces
  The model holds rooms or other spaces, or spatial zones such as fire compartments.

  Scenario: There is a space
    Given an .IfcSpace.
    Then the IFC model contains information on spaces

  Scenario: There is a spatial zone
    Given an .IfcSpatialZone.
    Then the IFC model contains information on spaces
