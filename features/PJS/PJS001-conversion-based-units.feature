@PJS @implementer-agreement @version2
Feature: PJS001 - Units outside SI have their standard names and sizes
  A project unit of length, area, volume or angle that is not an SI unit has a name from
  valid_ConversionBasedUnits.csv, such as foot or degree. Every listed unit has its exact size or the one that the
  standard prints, to one part in a million, and each conversion is stated in the matching SI unit.

  Why: Some applications go by a unit's name and others by its factor. If the two disagree, the same model has
  different sizes.

  Fix: In the exporter, use the name and the factor in the finding, with all their digits: a degree is
  0.0174532925199433 radians, not 0.01745. Define each unit directly in metres, square metres, cubic metres or
  radians.

  Differs: Release 1.0.1 of the reference rejects 13 factors as the standard prints them, such as 0.0006452 for the
  square inch, and the exact sizes of the UK pint, the UK gallon and the international acre. It skips units with an
  offset.

  Background:
    Given an .IfcProject.
    And its attribute .UnitsInContext.
    And its attribute .Units.
    And [its entity type] ^is^ 'IfcConversionBasedUnit' ^including subtypes^

  Scenario: A geometric unit has a listed name
    Given .UnitType. ^is^ 'LENGTHUNIT' or 'AREAUNIT' or 'VOLUMEUNIT' or 'PLANEANGLEUNIT'
    Then its attribute .Name. must be defined [according to the table] 'valid_ConversionBasedUnits'

  Scenario: A listed unit has the listed size
    Then its attribute .ConversionFactor. must be defined [according to the table] 'valid_ConversionBasedUnits'

  Scenario: A unit is converted straight to an SI unit
    Given its attribute .ConversionFactor.
    And its attribute .UnitComponent.
    Then [its entity type] ^is^ 'IfcSIUnit'

  Scenario Outline: The SI unit measures the same thing
    Given .UnitType. ^is^ '<unit type>'
    And its attribute .ConversionFactor.
    And its attribute .UnitComponent.
    Then the value of attribute .Name. must be '<SI unit>'

    Examples:
      | unit type      | SI unit      |
      | LENGTHUNIT     | METRE        |
      | AREAUNIT       | SQUARE_METRE |
      | VOLUMEUNIT     | CUBIC_METRE  |
      | PLANEANGLEUNIT | RADIAN       |
