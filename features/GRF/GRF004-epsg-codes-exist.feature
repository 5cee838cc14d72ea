@GRF @implementer-agreement @version1
Feature: GRF004 - EPSG codes exist
  Where the name, the geodetic datum or the vertical datum of a reference system starts with EPSG:, the rest is a code
  of the EPSG dataset that is not deprecated. A datum may be given by its own code or by that of a system.

  Why: Software that cannot resolve the code leaves the model at the map's origin, or guesses.

  Fix: Look the code up at epsg.org and write nothing after it. Replace a deprecated code by its successor. For a map
  with heights, use one compound code, or put the height system in VerticalDatum.

  Differs: Release 1.0.1 of the reference knows only the codes of systems, so it rejects a datum's own code, such as
  EPSG:6326 for WGS 84.

  Scenario Outline: What claims to be a code is one
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .<entity>.
    And its attribute .<attribute>.
    And its value ^starts^ with 'EPSG:'
    Then the value must refer to a valid EPSG code

    Examples:
      | entity                       | attribute     |
      | IfcCoordinateReferenceSystem | Name          |
      | IfcCoordinateReferenceSystem | GeodeticDatum |
      | IfcProjectedCRS              | VerticalDatum |
