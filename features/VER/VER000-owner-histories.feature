@VER @implementer-agreement @version1
Feature: VER000 - Owner histories
  Something in the model records who made or changed it, when, and with which application.

  Scenario: Something has an owner history
    Given an .IfcRoot.
    And its attribute .OwnerHistory.
    Then the IFC model contains information on owner histories
