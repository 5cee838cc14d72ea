@GRF @industry-practice @E00100 @version2 @preview
Feature: GRF005 - The map conversion scales project units to map units
  The Scale of a map conversion, or 1 if it is unset, is the project's length unit divided by the map's. Our version 1
  already has this correction, and gives the same verdicts.

  Why: With a wrong scale the model lands on the map a thousand times too large, or drifts away from the survey.

  Fix: Set Scale to the value in the finding. If the map's unit is not known, name the system by its EPSG code or set
  its MapUnit.

  Scenario: The scale is the ratio of the two units
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And a map conversion
    Then the map conversion scale must be the quotient of the project length units and the target CRS length units
