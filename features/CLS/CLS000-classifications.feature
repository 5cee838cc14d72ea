@CLS @implementer-agreement @version1
Feature: CLS000 - Classifications
  An object or a type refers to an entry of a classification system, such as Uniclass.

  Scenario: Something has a classification reference
    Given an .IfcClassificationReference.
    And a relationship .IfcRelAssociatesClassification. from .IfcClassificationReference. to .IfcObjectDefinition.
    Then the IFC model contains information on classifications
