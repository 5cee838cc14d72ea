@BBX @implementer-agreement @version1
Feature: BBX001 - A box representation has the matching identifier and type
  A representation with the identifier Box has the type BoundingBox, and one with that type has that identifier.

  Why: Viewers pick a representation by its identifier and read it by its type. A box labelled Body is drawn in place
  of the real shape, and a solid labelled Box is skipped.

  Fix: In the exporter, write Box and BoundingBox together for an IfcBoundingBox, and neither for other geometry. If
  nobody needs the boxes, switch their export off.

  Background:
    Given an .IfcProduct.
    And its attribute .Representation.
    And its attribute .Representations.

  Scenario: What is identified as a box is a bounding box
    Given .RepresentationIdentifier. ^is^ 'Box'
    Then .RepresentationType. ^is^ 'BoundingBox'

  Scenario: A bounding box is identified as a box
    Given .RepresentationType. ^is^ 'BoundingBox'
    Then .RepresentationIdentifier. ^is^ 'Box'
