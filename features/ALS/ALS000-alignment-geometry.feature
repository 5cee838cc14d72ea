@ALS @implementer-agreement @version1
Feature: ALS000 - Alignment geometry
  Some alignment has a shape representation with items.

  Scenario: An alignment has geometry
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And its attribute .Representation.
    And its attribute .Representations.
    And .Items. ^is not^ empty
    Then the IFC model contains information on the selected functional part
