@GRF @industry-practice @E00100 @version1 @differs
Feature: GRF005 - The map conversion scales project units to map units
  The Scale of a map conversion is the project's length unit divided by the map's: 0.001 for a model in millimetres on
  a map in metres. An unset Scale is 1. The map's unit is the MapUnit of the target system, else the unit that its
  EPSG code or well-known text defines. A MapUnit within 0.1 % of the defined unit is taken to mean that unit.

  Why: With a wrong scale the model lands on the map a thousand times too large, or drifts away from the survey.

  Fix: Set Scale to the value in the finding. If the map's unit is not known, name the system by its EPSG code or set
  its MapUnit.

  Differs: Release 1.0.1 of the reference divides the other way round, so it rejects 0.001 for millimetres and accepts
  1000. It also ignores MapUnit, reads a Scale of 0 as 1, and gives no verdict on a system that it cannot look up.

  Scenario: The scale is the ratio of the two units
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcMapConversion.
    Then the map conversion scale must be the quotient of the project length units and the target CRS length units
