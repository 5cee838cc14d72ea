@GRF @implementer-agreement @version2
Feature: GRF006 - A system without an EPSG code has well-known text
  In IFC 4.3, a coordinate reference system is named either by an EPSG code or by the word WKT. It has an
  IfcWellKnownText in the second case, and only then.

  Why: A free name such as "Site grid" tells software nothing, and a code beside a text gives two definitions that may
  disagree.

  Fix: Use the system's EPSG code as its name if it has one. Otherwise name it WKT, attach its definition as an
  IfcWellKnownText, and move the readable name to Description.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcCoordinateReferenceSystem.

  Scenario: A name that is not a code is WKT
    Given its .Name. attribute ^does not start^ with 'EPSG:'
    Then the value of attribute .Name. must be 'WKT'

  Scenario: A system does not go without a name
    Given .Name. ^is^ empty
    Then the value of attribute .Name. must be 'WKT'

  Scenario: The name WKT comes with a text
    Given .Name. ^is^ 'WKT'
    Then .WellKnownText. ^is not^ empty

  Scenario: A text comes with the name WKT
    Given .WellKnownText. ^is not^ empty
    Then the value of attribute .Name. must be 'WKT'
