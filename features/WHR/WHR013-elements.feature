@schema
@version1
Feature: WHR013 - Elements have the materials, parts and details that their entity asks for

  An element has at most one material association, a standard case has its layers or profiles, an element that is made
  of parts has no body of its own in IFC2X3, and the sizes of linings come in pairs.

  Why: Programs rebuild standard walls and beams from their layers and profiles, and count an element twice if it and
  its parts both have a body.

  Fix: Give the element one material, layer set or profile set. Where it has none, export it as the general entity, such
  as IfcWall instead of IfcWallStandardCase.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> has at most one material association
    Given an <entity> under rule <rule>
    Then the number of IfcRelAssociatesMaterial among its .HasAssociations. must be at most 1
      """
      An element may have one material association, but {it} has {observed}, to {the .RelatingMaterial. of its .HasAssociations.}
      """

    Examples:
      | entity             | rule                      |
      | IfcWall            | WR1                       |
      | IfcBuildingElement | MaxOneMaterialAssociation |
      | IfcBuiltElement    | MaxOneMaterialAssociation |

  Scenario Outline: An <entity> has one <usage>
    Given an <entity> under rule <rule>
    Then it must have exactly 1 .HasAssociations. whose .RelatingMaterial. is an <usage>
      """
      An <entity> needs exactly one <usage>, but the material of {it} is {the .RelatingMaterial. of its .HasAssociations.}
      """

    Examples:
      | entity                | rule                            | usage                      |
      | IfcBeamStandardCase   | HasMaterialProfileSetUsage      | IfcMaterialProfileSetUsage |
      | IfcColumnStandardCase | HasMaterialProfileSetUsage      | IfcMaterialProfileSetUsage |
      | IfcMemberStandardCase | HasMaterialProfileSetUsage      | IfcMaterialProfileSetUsage |
      | IfcPlateStandardCase  | HasMaterialLayerSetUsage        | IfcMaterialLayerSetUsage   |
      | IfcSlabStandardCase   | HasMaterialLayerSetusage        | IfcMaterialLayerSetUsage   |
      | IfcWallStandardCase   | WR1 or HasMaterialLayerSetUsage | IfcMaterialLayerSetUsage   |

  Scenario: What is not there has no material
    Given an IfcRelAssociatesMaterial under rule WR21 or NoVoidElement
    Then its .RelatedObjects. must not be an IfcFeatureElementSubtraction or IfcVirtualElement
      """
      An opening or a virtual element has no material, but {it} gives one to {the IfcFeatureElementSubtraction or IfcVirtualElement among its .RelatedObjects.}
      """

  Scenario Outline: A material belongs to something that can have one
    Given an IfcRelAssociatesMaterial under rule <rule>
    Then its .RelatedObjects. must be an <owners>

    Examples:
      | rule            | owners                                                                                   |
      | WR22            | IfcProduct or IfcTypeProduct                                                             |
      | AllowedElements | IfcElement, IfcElementType, IfcDoorStyle, IfcWindowStyle, IfcStructuralMember or IfcPort |

  Scenario Outline: The <value> of an <entity> is <allowed>
    Given an <entity> under rule <rule>
    Then its <value> must be <allowed>

    Examples:
      | entity                               | rule               | value               | allowed           |
      | IfcMaterialLayer                     | NormalizedPriority | priority            | between 0 and 100 |
      | IfcMaterialProfile                   | NormalizedPriority | priority            | between 0 and 100 |
      | IfcMechanicalMaterialProperties      | WR21               | young modulus       | at least 0        |
      | IfcMechanicalMaterialProperties      | WR22               | shear modulus       | at least 0        |
      | IfcMechanicalSteelMaterialProperties | WR31               | yield stress        | at least 0        |
      | IfcMechanicalSteelMaterialProperties | WR32               | ultimate stress     | at least 0        |
      | IfcMechanicalSteelMaterialProperties | WR33               | hardening module    | at least 0        |
      | IfcMechanicalSteelMaterialProperties | WR34               | proportional stress | at least 0        |

  Scenario Outline: An <entity> that has parts has no shape of its own
    Given an <entity> under rule WR1
    And it has .IsDecomposedBy.
    Then it must have exactly 1 .IsDecomposedBy.
      """
      The parts of {it} must be in one relationship, but are in {its .IsDecomposedBy.}
      """
    And its .Representation. must be empty
      """
      The shape of {it} must come from its parts alone, but it has one of its own, {its .Representation.}
      """

    Examples:
      | entity   |
      | IfcRamp  |
      | IfcRoof  |
      | IfcStair |

  Scenario Outline: An <entity> has parts
    Given an <entity> under rule HasDecomposition
    Then it must have .IsDecomposedBy.
      """
      An <entity> is made of parts, but {it} has none
      """

    Examples:
      | entity               |
      | IfcSlabElementedCase |
      | IfcWallElementedCase |

  Scenario Outline: An <entity> <does not>
    Given an <entity> under rule <rule>
    Then its .<relationship>. must be empty
      """
      An <entity> <does not>, but {it} is in {its .<relationship>.}
      """

    Examples:
      | entity                       | rule             | relationship         | does not                              |
      | IfcFeatureElement            | NotContained     | ContainedInStructure | is not contained in a storey or space |
      | IfcFeatureElementSubtraction | HasNoSubtraction | HasOpenings          | has no openings of its own            |
      | IfcFeatureElementSubtraction | IsNotFilling     | FillsVoids           | fills no opening                      |

  Scenario Outline: An <entity> has a placement
    Given an <entity> under rule <rule>
    Then it must have an .ObjectPlacement.

    Examples:
      | entity                | rule                 |
      | IfcGrid               | WR41 or HasPlacement |
      | IfcPositioningElement | HasPlacement         |

  Scenario Outline: An <entity> with a <given> has a <needed>
    Given an <entity> under rule <rule>
    Then if it has a .<given>., it must have a .<needed>.

    Examples:
      | entity                    | rule                     | given               | needed             |
      | IfcDoorLiningProperties   | WR31 in IFC2X3           | LiningThickness     | LiningDepth        |
      | IfcDoorLiningProperties   | WR31 in IFC4 and IFC4X3  | LiningDepth         | LiningThickness    |
      | IfcDoorLiningProperties   | WR32 in IFC2X3           | ThresholdThickness  | ThresholdDepth     |
      | IfcDoorLiningProperties   | WR32 in IFC4 and IFC4X3  | ThresholdDepth      | ThresholdThickness |
      | IfcDoorLiningProperties   | WR33                     | TransomOffset       | TransomThickness   |
      | IfcDoorLiningProperties   | WR33                     | TransomThickness    | TransomOffset      |
      | IfcDoorLiningProperties   | WR34                     | CasingDepth         | CasingThickness    |
      | IfcDoorLiningProperties   | WR34                     | CasingThickness     | CasingDepth        |
      | IfcWindowLiningProperties | WR31 in IFC2X3           | LiningThickness     | LiningDepth        |
      | IfcWindowLiningProperties | WR31 in IFC4 and IFC4X3  | LiningDepth         | LiningThickness    |
      | IfcWindowLiningProperties | WR32                     | SecondTransomOffset | FirstTransomOffset |
      | IfcWindowLiningProperties | WR33                     | SecondMullionOffset | FirstMullionOffset |
      | IfcReinforcingBarType     | BendingShapeCodeProvided | BendingParameters   | BendingShapeCode   |
      | IfcReinforcingMeshType    | BendingShapeCodeProvided | BendingParameters   | BendingShapeCode   |

  Scenario Outline: An <entity> belongs to an <types>
    Given an <entity> under rule <rule>
    Then it must have a .DefinesType. that is an <types>
      """
      The type that has {it} among its property sets must be an <types>, but is {its .DefinesType.}
      """

    Examples:
      | entity                    | rule                     | types                           |
      | IfcDoorLiningProperties   | WR35                     | IfcDoorType or IfcDoorStyle     |
      | IfcDoorPanelProperties    | WR31 or ApplicableToType | IfcDoorType or IfcDoorStyle     |
      | IfcWindowLiningProperties | WR34                     | IfcWindowType or IfcWindowStyle |
      | IfcWindowPanelProperties  | ApplicableToType         | IfcWindowType or IfcWindowStyle |
