@AXG @implementer-agreement @version1
Feature: AXG000 - Axis geometry
  A product has an Axis representation: the reference line of a wall, a beam or an alignment.

  Scenario: A product has an axis
    Given a product that has an 'Axis' representation
    Then the IFC model contains information on axis geometry
