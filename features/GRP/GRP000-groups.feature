@GRP @implementer-agreement @version1
Feature: GRP000 - Groups
  Objects are gathered in a group, such as a system or a zone.

  Scenario: A group has members
    Given an .IfcGroup.
    And a relationship .IfcRelAssignsToGroup. from .IfcGroup. to .IfcObjectDefinition.
    Then the IFC model contains information on groups
