@SPS @implementer-agreement @version6
Feature: SPS007 - Elements, grids and annotations are in the spatial structure
  Every element, grid and annotation is contained in a site, a facility, a facility part, a storey or a space. Exempt
  are openings and other features, elements nested in a host, annotations nested in an annotation, and parts, which
  must not be contained. No other product is contained.

  Why: Viewers build their tree and their storey filters from containment. What is not contained is easily overlooked,
  and what is contained wrongly appears twice.

  Fix: Assign the element to a level or a facility part before exporting. Remove the containment of parts. Aggregate
  spaces and alignments, and nest ports, instead of containing them.

  Differs: Release 1.0.1 of the reference wants a nested element contained, which its SPS005 forbids. It accepts an
  element contained in a spatial zone, an annotation nested in anything, and a contained part of a spatial element.

  Scenario: An element that stands alone has a container
    Given an .IfcElement.
    And [its entity type] ^is not^ 'IfcFeatureElement' ^including subtypes^
    And .Decomposes. ^is^ empty
    And .Nests. ^is^ empty
    Then a relationship .IfcRelContainedInSpatialStructure. ^must exist^ to .IfcElement. from .IfcSpatialStructureElement.

  Scenario: A part has no container
    Given an .IfcElement.
    And a relationship .IfcRelAggregates. to .IfcElement. from .IfcElement.
    Then .ContainedInStructure. ^is^ empty

  @differs
  Scenario: A part of something that is no element has no container
    Given an .IfcElement.
    And a relationship .IfcRelAggregates. to .IfcElement. from .IfcObjectDefinition.
    And a relationship .IfcRelAggregates. ^does not exist^ to .IfcElement. from .IfcElement.
    Then .ContainedInStructure. ^is^ empty

  Scenario: A grid has a container
    Given an .IfcGrid.
    Then a relationship .IfcRelContainedInSpatialStructure. ^must exist^ to .IfcGrid. from .IfcSpatialStructureElement.

  Scenario: An annotation has a container, unless it is nested in another
    Given an .IfcAnnotation.
    And a relationship .IfcRelNests. ^does not exist^ to .IfcAnnotation. from .IfcObjectDefinition.
    Then a relationship .IfcRelContainedInSpatialStructure. ^must exist^ to .IfcAnnotation. from .IfcSpatialStructureElement.

  @differs
  Scenario: An annotation that is nested in something else has a container
    Given an .IfcAnnotation.
    And a relationship .IfcRelNests. to .IfcAnnotation. from .IfcObjectDefinition.
    And a relationship .IfcRelNests. ^does not exist^ to .IfcAnnotation. from .IfcAnnotation.
    Then a relationship .IfcRelContainedInSpatialStructure. ^must exist^ to .IfcAnnotation. from .IfcSpatialStructureElement.

  Scenario: Other products have no container
    Given an .IfcProduct.
    And [its entity type] ^is not^ 'IfcElement' or 'IfcGrid' or 'IfcAnnotation' ^including subtypes^
    Then .ContainedInStructure. ^is^ empty
