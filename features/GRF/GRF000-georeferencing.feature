@GRF @implementer-agreement @version1
Feature: GRF000 - Georeferencing
  The model names a coordinate reference system. A latitude and longitude on the site do not count.

  Scenario: There is a reference system
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcCoordinateReferenceSystem.
    Then the IFC model contains information on georeferencing
