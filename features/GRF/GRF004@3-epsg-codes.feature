@GRF @implementer-agreement @version3 @preview
Feature: GRF004 - The system and its geodetic datum are what they claim
  A name that starts with EPSG: is the code of a reference system. A geodetic datum that starts so is the code of a
  geodetic datum or system. No code is deprecated, and a geodetic datum given in words is not the EPSG name of a
  vertical one.

  Why: Software that cannot resolve the code leaves the model at the map's origin, or guesses.

  Fix: Look the codes up at epsg.org. The map goes in Name, such as EPSG:25832, and its datum in GeodeticDatum, such as
  EPSG:6258.

  Differs: We also accept the code of a geocentric system for its datum.

  Background:
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcCoordinateReferenceSystem.

  Scenario: The name is the code of a system
    Given its name starts with 'EPSG:'
    And its attribute .Name.
    Then the value must refer to a valid EPSG code for a coordinate reference system

  Scenario: The geodetic datum is one
    Given its attribute .GeodeticDatum.
    Then the value must identify a [geodetic datum]
