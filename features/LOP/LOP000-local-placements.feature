@LOP @implementer-agreement @version1
Feature: LOP000 - Local placements
  A product is placed by a coordinate system of its own, within another product's or the project's.

  Scenario: A product has a local placement
    Given a product whose object placement is a local placement
    Then the IFC model contains information on local placements
