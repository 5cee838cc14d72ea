@DOC @implementer-agreement @version1
Feature: DOC000 - Documents
  The project or an object is linked to a document outside the model, such as a drawing or a data sheet.

  Scenario: An object has a document
    Given an .IfcObject.
    And its attribute .HasAssociations.
    And [its entity type] ^is^ 'IfcRelAssociatesDocument'
    Then the IFC model contains information on documents

  Scenario: A project or library has a document
    Given an .IfcContext.
    And its attribute .HasAssociations.
    And [its entity type] ^is^ 'IfcRelAssociatesDocument'
    Then the IFC model contains information on documents
