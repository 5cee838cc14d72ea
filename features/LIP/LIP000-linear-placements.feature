@LIP @implementer-agreement @version1
Feature: LIP000 - Linear placements
  Some product is placed by its distance along a curve.

  Scenario: A product has a linear placement
    Given a product whose object placement is a linear placement
    Then the IFC model contains information on linear placements
