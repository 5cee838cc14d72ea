@MAT @implementer-agreement @version1
Feature: MAT000 - Materials
  An object or a type has a material, or a set of layers, profiles or constituents.

  Scenario: Something has a material definition
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcObjectDefinition.
    And its attribute .HasAssociations.
    And [its entity type] ^is^ 'IfcRelAssociatesMaterial'
    And its attribute .RelatingMaterial.
    And [its entity type] ^is^ 'IfcMaterialDefinition' ^including subtypes^
    Then the IFC model contains information on materials

  Scenario: In IFC2X3, any material association counts
    Given a model with Schema 'IFC2X3'
    And an .IfcObjectDefinition.
    And its attribute .HasAssociations.
    And [its entity type] ^is^ 'IfcRelAssociatesMaterial'
    Then the IFC model contains information on materials
