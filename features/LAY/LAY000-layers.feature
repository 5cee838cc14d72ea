@LAY @implementer-agreement @version1
Feature: LAY000 - Layers
  Geometry of a product is on a presentation layer, by which viewers show and hide it.

  Scenario: A whole representation is on a layer
    Given an .IfcPresentationLayerAssignment.
    And an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .LayerAssignments.
    Then the IFC model contains information on layers

  Scenario: A single item is on a layer
    Given an .IfcPresentationLayerAssignment.
    And an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.
    And its attribute .Items.
    And its attribute .LayerAssignment.
    Then the IFC model contains information on layers
