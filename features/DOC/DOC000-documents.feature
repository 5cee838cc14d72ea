@DOC @implementer-agreement @version1
Feature: DOC000 - Documents
  The project or an object is linked to a document outside the model, such as a drawing or a data sheet.

  Scenario: A document is linked to something
    Given an .IfcRelAssociatesDocument.
    And its attribute .RelatedObjects.
    And [its entity type] ^is^ 'IfcObject' or 'IfcContext' ^including subtypes^
    Then the IFC model contains information on documents
