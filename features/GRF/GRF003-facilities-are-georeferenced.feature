@GRF @industry-practice @no-activation @version1
Feature: GRF003 - A model of a facility is georeferenced
  A model with a building, or in IFC 4.3 any facility such as a road or a bridge, names a coordinate reference system.

  Why: Without one, the model cannot be laid over a survey, a map or the models of its neighbours.

  Fix: Enter the project's EPSG code and the map coordinates of its origin in the georeferencing settings, and export
  again.

  Differs: Release 1.0.1 of the reference blames an arbitrary one of several facilities; we blame the first.

  Scenario: An IFC4 building has a projected system
    Given a model with Schema 'IFC4'
    And an .IfcBuilding.
    Then there must be at least 1 instance(s) of .IfcProjectedCRS.

  Scenario: An IFC 4.3 facility has a projected or a geographic system
    Given a model with Schema 'IFC4.3'
    And an .IfcFacility.
    Then there must be at least 1 instance(s) of .IfcCoordinateReferenceSystem.
