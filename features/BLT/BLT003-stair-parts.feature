@BLT @industry-practice @version2
Feature: BLT003 - A stair consists of flights, landings and railings
  The parts of a stair are stair flights, slabs (its landings) and railings, as stair_CompositionTable.csv lists them.

  Why: Applications that count steps or plan escape routes look for these parts and pass over others.

  Fix: Map each part to IfcStairFlight, IfcSlab or IfcRailing in the export settings. Export stringers and other
  supports as part of a flight, or as elements outside the stair.

  Differs: Release 1.0.1 of the reference looks only at the first aggregation of a stair; we look at all.

  Scenario: Every part is of a listed entity
    Given an .IfcStair.
    Then it must be aggregated as per stair_CompositionTable.csv
