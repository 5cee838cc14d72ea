@MAT @implementer-agreement @version1
Feature: MAT000 - Materials
  An object or a type has a material, or a set of layers, profiles or constituents.

  Scenario: Something has a material definition
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcMaterialDefinition.
    And a relationship .IfcRelAssociatesMaterial. from .IfcMaterialDefinition. to .IfcObjectDefinition.
    Then the IFC model contains information on materials

  Scenario: In IFC2X3, any material association counts
    Given a model with Schema 'IFC2X3'
    And an .IfcRelAssociatesMaterial.
    And its attribute .RelatedObjects.
    And [its entity type] ^is^ 'IfcObjectDefinition' ^including subtypes^
    Then the IFC model contains information on materials
