@AXG @implementer-agreement @version1
Feature: AXG000 - Axis geometry
  A product has an Axis representation: the reference line of a wall, a beam or an alignment.

  Scenario: A product has an axis
    Given an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.
    And .RepresentationIdentifier. ^is^ 'Axis'
    Then the IFC model contains information on axis geometry
