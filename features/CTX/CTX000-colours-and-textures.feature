@CTX @implementer-agreement @version2
Feature: CTX000 - Colours and textures
  Geometry has an appearance, given to it directly or through the material of its object.

  Scenario: An item has a style
    Given an .IfcStyledItem.
    And its attribute .Item.
    Then the IFC model contains information on colours and textures

  Scenario: A mesh has colours by face
    Given an .IfcIndexedColourMap.
    And its attribute .MappedTo.
    Then the IFC model contains information on colours and textures

  Scenario: A material in use has a style
    Given an .IfcRelAssociatesMaterial.
    And .RelatedObjects. ^is not^ empty
    And its attribute .RelatingMaterial.
    And all referenced instances
    And [its entity type] ^is^ 'IfcMaterial'
    And its attribute .HasRepresentation.
    And its attribute .Representations.
    And its attribute .Items.
    And [its entity type] ^is^ 'IfcStyledItem'
    Then the IFC model contains information on colours and textures
