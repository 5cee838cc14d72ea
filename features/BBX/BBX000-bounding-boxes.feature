@BBX @implementer-agreement @version1
Feature: BBX000 - Bounding boxes
  A product has a representation that gives only the box around it.

  Scenario: A product has a box
    Given an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.
    And .RepresentationType. ^is^ 'BoundingBox'
    Then the IFC model contains information on bounding boxes
