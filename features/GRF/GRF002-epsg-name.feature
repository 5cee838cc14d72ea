@GRF @industry-practice @disabled @version1
Feature: GRF002 - A reference system is named by its EPSG code
  In IFC 4.3, the name of every coordinate reference system is a code of the EPSG dataset, written like EPSG:25832.
  The rule is disabled because a system without a code may be given as well-known text (GRF006).

  Why: A code is the one name that all mapping software resolves to the same system.

  Fix: Look the system up at epsg.org and enter its code, with the prefix EPSG: and no spaces, in the georeferencing
  settings.

  Scenario: The name is a code in use
    Given a model with Schema 'IFC4.3'
    And an .IfcCoordinateReferenceSystem.
    And its attribute .Name.
    Then the value must refer to a valid EPSG code
