@PJS @implementer-agreement @version1 @preview
Feature: PJS004 - Every measure has a unit
  Each length, area, power or other measure in a property set has a unit: that of its property, or one that the project
  declares for such measures. Ratios, counts and amounts of money need none.

  Why: Without a unit, the reader must guess whether 2.4 is metres or feet, and watts or kilowatts.

  Fix: The exporter must add the unit type that the finding names to the project's units, or set the Unit of the
  property.

  Scenario: The property or the project gives the unit
    Given a property set
    Then each associated .IfcProperty. value must have units defined directly or in the project context [according to the table] 'measure_unit_types'
