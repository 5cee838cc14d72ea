@PJS @implementer-agreement @version1
Feature: PJS000 - Project
  The model has a project, which holds its units, its geometric contexts and the top of its spatial structure.

  Scenario: There is a project
    Given an .IfcProject.
    Then the IFC model contains information on project
