@schema
@version1
Feature: WHR012 - Objects are related as the schema allows

  There is one project, each storey, building and site is part of it, nothing is related to itself, and each
  relationship holds the kinds of things that it is for.

  Why: Programs build their tree of the model from these relationships. What breaks them is missing from that tree, or
  stands in it twice.

  Fix: Name what has no name, give each storey and space its place in the spatial structure, and take out of zones and
  groups what does not belong there. The rest are faults of the exporter, or of a tool that merged files.

  Differs: The schemas look at only one of a zone's assignments. Here all count.

  Background:
    Given values are judged as the schema does

  Scenario: A model has one project
    Given an IfcProject under rule IfcSingleProjectInstance.WR1
    Then there must be at most 1 of them
      """
      A model must have one project, but {it} is one of {observed}
      """

  Scenario: The project is part of nothing
    Given an IfcProject under rule WR33 or NoDecomposition
    Then its .Decomposes. must be empty
      """
      The project must be at the top, but {it} is part of {the .RelatingObject. of its .Decomposes.}
      """

  Scenario: A spatial element is part of the project, or of another
    Given an IfcSpatialStructureElement under rule WR41
    Then it must have exactly 1 .Decomposes.
      """
      A spatial element must be part of exactly one other, or of the project, but {it} has {observed} such wholes
      """
    And its .Decomposes. must be an IfcRelAggregates
    And the .RelatingObject. of its .Decomposes. must be an IfcProject or IfcSpatialStructureElement
      """
      A spatial element must be part of another, or of the project, but {it} is part of {the .RelatingObject. of its .Decomposes.}
      """

  Scenario Outline: An <entity> has a name
    Given an <entity> under rule <rule>
    Then it must have a name

    Examples:
      | entity                  | rule                 |
      | IfcBuildingElementProxy | WR1 or HasObjectName |
      | IfcProject              | WR31 or HasName      |
      | IfcProxy                | WR1                  |
      | IfcTypeObject           | WR1 or NameRequired  |

  Scenario Outline: An <entity> does not relate a thing to itself
    Given an <entity> under rule <rule>
    Then its .<one>. must not be one of its .<others>.
      """
      In {it}, {its .<one>.} is the <one> and also among the <others>
      """

    Examples:
      | entity                               | rule                   | one                        | others             |
      | IfcConstraintAggregationRelationship | WR11                   | RelatingConstraint         | RelatedConstraints |
      | IfcConstraintRelationship            | WR11                   | RelatingConstraint         | RelatedConstraints |
      | IfcRelAggregates                     | NoSelfReference        | RelatingObject             | RelatedObjects     |
      | IfcRelAssignsToActor                 | WR1 or NoSelfReference | RelatingActor              | RelatedObjects     |
      | IfcRelAssignsToControl               | WR1 or NoSelfReference | RelatingControl            | RelatedObjects     |
      | IfcRelAssignsToGroup                 | WR1 or NoSelfReference | RelatingGroup              | RelatedObjects     |
      | IfcRelAssignsToProcess               | WR1 or NoSelfReference | RelatingProcess            | RelatedObjects     |
      | IfcRelAssignsToProduct               | WR1 or NoSelfReference | RelatingProduct            | RelatedObjects     |
      | IfcRelAssignsToResource              | WR1 or NoSelfReference | RelatingResource           | RelatedObjects     |
      | IfcRelDeclares                       | NoSelfReference        | RelatingContext            | RelatedDefinitions |
      | IfcRelDecomposes                     | WR31                   | RelatingObject             | RelatedObjects     |
      | IfcRelNests                          | NoSelfReference        | RelatingObject             | RelatedObjects     |
      | IfcRelPositions                      | NoSelfReference        | RelatingPositioningElement | RelatedProducts    |

  Scenario Outline: An <entity> has two different ends
    Given an <entity> under rule <rule>
    Then its .Relating<end>. must differ from its .Related<end>.
      """
      Both ends of {it} are {its .Relating<end>.}
      """

    Examples:
      | entity                   | rule                                | end     |
      | IfcRelConnectsElements   | WR31 or NoSelfReference             | Element |
      | IfcRelConnectsPorts      | NoSelfReference                     | Port    |
      | IfcRelInterferesElements | NotSelfReference or NoSelfReference | Element |
      | IfcRelSequence           | WR1 or AvoidInconsistentSequence    | Process |

  Scenario Outline: An assignment of <kind> holds such objects
    Given an IfcRelAssigns under rule WR1, where RelatedObjectsType is '<kind>'
    Then its .RelatedObjects. must be an <objects>
      """
      The RelatedObjectsType of {it} is <kind>, but it holds {its .RelatedObjects. that are not an <objects>}
      """

    Examples:
      | kind     | objects     |
      | ACTOR    | IfcActor    |
      | CONTROL  | IfcControl  |
      | GROUP    | IfcGroup    |
      | PROCESS  | IfcProcess  |
      | PRODUCT  | IfcProduct  |
      | PROJECT  | IfcProject  |
      | RESOURCE | IfcResource |

  Scenario: An association is with objects or property definitions
    Given an IfcRelAssociates under rule WR21
    Then its .RelatedObjects. must be an IfcObjectDefinition or IfcPropertyDefinition

  Scenario Outline: An <entity> holds no <other>
    Given an <entity> under rule <rule>
    Then its .<list>. must not be an <other>
      """
      An <entity> cannot have an <other> as its <list>, but {it} has {the <other> among its .<list>.}
      """

    Examples:
      | entity                             | rule                   | list            | other                                      |
      | IfcRelContainedInSpatialStructure  | WR31                   | RelatedElements | IfcSpatialStructureElement                 |
      | IfcRelReferencedInSpatialStructure | WR31                   | RelatedElements | IfcSpatialStructureElement                 |
      | IfcRelReferencedInSpatialStructure | AllowedRelatedElements | RelatedElements | IfcSpatialStructureElement except IfcSpace |
      | IfcRelDefinesByProperties          | NoRelatedTypeObject    | RelatedObjects  | IfcTypeObject                              |

  Scenario Outline: An <entity> has members of the right kind
    Given an <entity> under rule <rule>
    Then the .RelatedObjects. of its .<relationship>. must be an <members>

    Examples:
      | entity         | rule                 | relationship | members                                    |
      | IfcAsset       | WR1                  | IsGroupedBy  | IfcElement                                 |
      | IfcInventory   | WR41                 | IsGroupedBy  | IfcSpace, IfcAsset or IfcFurnishingElement |
      | IfcZone        | WR1 in IFC2X3        | IsGroupedBy  | IfcZone or IfcSpace                        |
      | IfcTypeProduct | WR41                 | ObjectTypeOf | IfcProduct                                 |
      | IfcTypeProduct | ApplicableOccurrence | Types        | IfcProduct                                 |

  @differs
  Scenario: A zone holds spaces and zones
    Given an IfcZone under rule WR1 in IFC4 and IFC4X3
    Then the .RelatedObjects. of its .IsGroupedBy. must be an IfcZone, IfcSpace or IfcSpatialZone

  Scenario: An object has at most one type
    Given an IfcObject under rule WR1
    Then the number of IfcRelDefinesByType among its .IsDefinedBy. must be at most 1
      """
      An object may have one type, but {it} has {observed}: {the .RelatingType. of its .IsDefinedBy.}
      """

  Scenario: Nested objects are of their host's entity
    Given an IfcRelNests under rule WR1
    Then the data types of its .RelatedObjects. must be the same as the data type of its .RelatingObject.

  Scenario: Properties are overridden for one object
    Given an IfcRelOverridesProperties under rule WR1
    Then the entry count of its .RelatedObjects. must be 1

  Scenario: A physical boundary has a real element
    Given an IfcRelSpaceBoundary under rule WR1 or CorrectPhysOrVirt, where PhysicalOrVirtualBoundary is 'PHYSICAL'
    Then its .RelatedBuildingElement. must not be an IfcVirtualElement
      """
      A PHYSICAL boundary needs a real element, but that of {it} is {its .RelatedBuildingElement.}
      """

  Scenario: A physical boundary names its element
    Given an IfcRelSpaceBoundary under rule WR1, where PhysicalOrVirtualBoundary is 'PHYSICAL'
    Then it must have a .RelatedBuildingElement.
      """
      A PHYSICAL boundary needs an element, but {it} has none
      """

  Scenario: A virtual boundary has no real element
    Given an IfcRelSpaceBoundary under rule WR1, where PhysicalOrVirtualBoundary is 'VIRTUAL'
    Then its .RelatedBuildingElement. must be an IfcVirtualElement
      """
      The element of a VIRTUAL boundary must be an IfcVirtualElement, but that of {it} is {its .RelatedBuildingElement.}
      """

  Scenario: A virtual boundary has a virtual element or an opening
    Given an IfcRelSpaceBoundary under rule CorrectPhysOrVirt, where PhysicalOrVirtualBoundary is 'VIRTUAL'
    Then it must have a .RelatedBuildingElement. that is an IfcVirtualElement or IfcOpeningElement
      """
      A VIRTUAL boundary needs an IfcVirtualElement or an opening, but the element of {it} is {its .RelatedBuildingElement.}
      """

  Scenario Outline: The <priorities> of a connection are from 0 to 100
    Given an IfcRelConnectsPathElements under rule <rule>
    Then its .<priorities>. must be between 0 and 100

    Examples:
      | rule                         | priorities         |
      | NormalizedRelatingPriorities | RelatingPriorities |
      | NormalizedRelatedPriorities  | RelatedPriorities  |
