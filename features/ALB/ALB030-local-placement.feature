@ALB @implementer-agreement @version1
Feature: ALB030 - An alignment has a local placement
  Where an IfcAlignment has an ObjectPlacement, it is an IfcLocalPlacement.

  Why: Other things are placed along the alignment, so its own place must not depend on a grid or on another curve.

  Fix: Give the alignment an IfcLocalPlacement, usually at the origin.

  Scenario: The placement is neither linear nor on a grid
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .ObjectPlacement.
    Then it must be a local placement
      | cause | ObjectPlacement must be an IfcLocalPlacement |
