@ALB @implementer-agreement @version1
Feature: ALB000 - Alignment layouts
  Some alignment nests a horizontal layout, with which its design parameters begin.

  Scenario: An alignment has a horizontal layout
    Given a model with Schema 'IFC4.3'
    And an alignment that nests an IfcAlignmentHorizontal
    Then the IFC model contains information on alignment layouts
