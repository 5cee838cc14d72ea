@ALB @implementer-agreement @version1 @disabled
Feature: ALB005 - Stations and positions name their alignment
  An IfcReferent of type STATION or POSITION is positioned by an IfcAlignment, through IfcRelPositions.

  Why: A station means nothing without the alignment that it is measured along.

  Fix: Add an IfcRelPositions with the alignment as its RelatingPositioningElement and the referent among its products.

  Scenario: An alignment positions the referent
    Given a model with Schema 'IFC4.3'
    And an .IfcReferent.
    And .PredefinedType. ^is^ 'STATION' or 'POSITION'
    Then it must be positioned to IfcAlignment directly
