@LIP @implementer-agreement @version1
Feature: LIP000 - Linear placements
  Some product is placed by its distance along a curve.

  Scenario: A product has a linear placement
    Given an .IfcProduct.
    And its attribute .ObjectPlacement.
    And [its entity type] ^is^ 'IfcLinearPlacement'
    Then the IFC model contains information on the selected functional part
