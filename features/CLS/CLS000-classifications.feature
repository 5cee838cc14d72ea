@CLS @implementer-agreement @version1
Feature: CLS000 - Classifications
  An object or a type refers to an entry of a classification system, such as Uniclass.

  Scenario: Something has a classification reference
    Given an .IfcObjectDefinition.
    And its attribute .HasAssociations.
    And [its entity type] ^is^ 'IfcRelAssociatesClassification'
    And its attribute .RelatingClassification.
    And [its entity type] ^is^ 'IfcClassificationReference'
    Then the IFC model contains information on classifications
