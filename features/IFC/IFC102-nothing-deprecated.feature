@IFC @implementer-agreement @version5
Feature: IFC102 - Nothing deprecated is used
  The model holds no entity, attribute value or enumeration item that its schema marks as deprecated. Applications
  must still read these, but may no longer write them.

  Why: What is deprecated goes in the next release of IFC, and support for it fades. Archived models suffer first.

  Fix: Update the exporter, or change its mapping to the replacement: IfcWall for IfcWallStandardCase, IfcPipeSegment
  for a plain IfcFlowSegment. Leave deprecated attributes unset; most have moved to a standard property set, and a
  storey's height is that of its placement.

  Differs: Release 1.0.1 of the reference takes a zero for an empty value, so it accepts a storey with Elevation 0. It
  rejects walls of the types ELEMENTEDWALL and STANDARD in IFC4, which deprecates only POLYGONAL. It names no instance
  of a deprecated entity; we name each.

  Scenario Outline: <entity> is deprecated in favour of <replacement>
    Given a model with Schema <schemas>
    And an IFC model
    Then there must be exactly 0 instance(s) of .<entity>. ^excluding subtypes^

    Examples:
      | entity                                | schemas                        | replacement                        |
      | Ifc2DCompositeCurve                   | 'IFC2X3'                       | IfcCompositeCurve                  |
      | IfcBeamStandardCase                   | 'IFC4'                         | IfcBeam                            |
      | IfcBuildingSystem                     | 'IFC4.3'                       | IfcBuiltSystem                     |
      | IfcCivilElement                       | 'IFC4.3'                       | a subtype of IfcBuiltElement       |
      | IfcCivilElementType                   | 'IFC4.3'                       | a subtype of IfcBuiltElementType   |
      | IfcColumnStandardCase                 | 'IFC4'                         | IfcColumn                          |
      | IfcConnectionPortGeometry             | 'IFC2X3'                       | IfcRelConnectsPorts                |
      | IfcDoorLiningProperties               | 'IFC4.3'                       | a property set                     |
      | IfcDoorPanelProperties                | 'IFC4.3'                       | a property set                     |
      | IfcDoorStandardCase                   | 'IFC4'                         | IfcDoor                            |
      | IfcDoorStyle                          | 'IFC4'                         | IfcDoorType                        |
      | IfcElectricDistributionBoard          | 'IFC4.3'                       | IfcDistributionBoard               |
      | IfcElectricDistributionBoardType      | 'IFC4.3'                       | IfcDistributionBoardType           |
      | IfcElectricalElement                  | 'IFC2X3'                       | a distribution element             |
      | IfcEnergyConversionDevice             | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcEquipmentElement                   | 'IFC2X3'                       | a distribution element             |
      | IfcFaceBasedSurfaceModel              | 'IFC4' or 'IFC4.3'             | a tessellated face set             |
      | IfcFlowController                     | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcFlowFitting                        | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcFlowMovingDevice                   | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcFlowSegment                        | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcFlowStorageDevice                  | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcFlowTerminal                       | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcFlowTreatmentDevice                | 'IFC4' or 'IFC4.3'             | one of its subtypes                |
      | IfcMaterialClassificationRelationship | 'IFC4' or 'IFC4.3'             | IfcExternalReferenceRelationship   |
      | IfcMaterialList                       | 'IFC4' or 'IFC4.3'             | IfcMaterialConstituentSet          |
      | IfcMemberStandardCase                 | 'IFC4'                         | IfcMember                          |
      | IfcOpeningStandardCase                | 'IFC4'                         | IfcOpeningElement                  |
      | IfcPermeableCoveringProperties        | 'IFC4.3'                       | a property set                     |
      | IfcPlateStandardCase                  | 'IFC4'                         | IfcPlate                           |
      | IfcPostalAddress                      | 'IFC4.3'                       | Pset_Address                       |
      | IfcPresentationStyleAssignment        | 'IFC4'                         | the style itself                   |
      | IfcProductRepresentation              | 'IFC2X3'                       | one of its subtypes                |
      | IfcProxy                              | 'IFC4'                         | IfcBuildingElementProxy            |
      | IfcRelAssociates                      | 'IFC2X3'                       | one of its subtypes                |
      | IfcRelConnectsPortToElement           | 'IFC4.3'                       | IfcRelNests                        |
      | IfcRelCoversBldgElements              | 'IFC4' or 'IFC4.3'             | IfcRelAggregates                   |
      | IfcRelCoversSpaces                    | 'IFC4' or 'IFC4.3'             | IfcRelContainedInSpatialStructure  |
      | IfcRelServicesBuildings               | 'IFC4.3'                       | IfcRelReferencedInSpatialStructure |
      | IfcRepresentation                     | 'IFC2X3'                       | one of its subtypes                |
      | IfcRepresentationContext              | 'IFC2X3'                       | one of its subtypes                |
      | IfcSlabElementedCase                  | 'IFC4'                         | IfcSlab                            |
      | IfcSlabStandardCase                   | 'IFC4'                         | IfcSlab                            |
      | IfcTelecomAddress                     | 'IFC4.3'                       | Pset_Address                       |
      | IfcTextLiteral                        | 'IFC2X3' or 'IFC4' or 'IFC4.3' | IfcTextLiteralWithExtent           |
      | IfcTrapeziumProfileDef                | 'IFC4.3'                       | IfcArbitraryClosedProfileDef       |
      | IfcWallElementedCase                  | 'IFC4'                         | IfcWall                            |
      | IfcWallStandardCase                   | 'IFC4' or 'IFC4.3'             | IfcWall                            |
      | IfcWindowLiningProperties             | 'IFC4.3'                       | a property set                     |
      | IfcWindowPanelProperties              | 'IFC4.3'                       | a property set                     |
      | IfcWindowStandardCase                 | 'IFC4'                         | IfcWindow                          |
      | IfcWindowStyle                        | 'IFC4'                         | IfcWindowType                      |

  Scenario Outline: <entity>.<attribute> is deprecated
    Given a model with Schema <schemas>
    And an .<entity>.
    Then .<attribute>. ^is^ empty

    Examples:
      | entity                        | attribute                 | schemas                        |
      | IfcBuilding                   | BuildingAddress           | 'IFC4.3'                       |
      | IfcBuilding                   | ElevationOfRefHeight      | 'IFC4.3'                       |
      | IfcBuilding                   | ElevationOfTerrain        | 'IFC4.3'                       |
      | IfcBuildingStorey             | Elevation                 | 'IFC4.3'                       |
      | IfcDoorLiningProperties       | ShapeAspectStyle          | 'IFC4'                         |
      | IfcDoorPanelProperties        | ShapeAspectStyle          | 'IFC4'                         |
      | IfcFillAreaStyleHatching      | PointOfReferenceHatchLine | 'IFC2X3' or 'IFC4' or 'IFC4.3' |
      | IfcOrganization               | Addresses                 | 'IFC4.3'                       |
      | IfcPerson                     | Addresses                 | 'IFC4.3'                       |
      | IfcPile                       | ConstructionType          | 'IFC4.3'                       |
      | IfcReinforcingElement         | SteelGrade                | 'IFC4' or 'IFC4.3'             |
      | IfcRelAssigns                 | RelatedObjectsType        | 'IFC4' or 'IFC4.3'             |
      | IfcSite                       | LandTitleNumber           | 'IFC4.3'                       |
      | IfcSite                       | SiteAddress               | 'IFC4.3'                       |
      | IfcStairFlight                | NumberOfRisers            | 'IFC4' or 'IFC4.3'             |
      | IfcStairFlight                | NumberOfTreads            | 'IFC4' or 'IFC4.3'             |
      | IfcStairFlight                | RiserHeight               | 'IFC4' or 'IFC4.3'             |
      | IfcStairFlight                | TreadLength               | 'IFC4' or 'IFC4.3'             |
      | IfcSurfaceStyleRendering      | DiffuseTransmissionColour | 'IFC4.3'                       |
      | IfcSurfaceStyleRendering      | ReflectionColour          | 'IFC4.3'                       |
      | IfcSurfaceStyleRendering      | TransmissionColour        | 'IFC4.3'                       |
      | IfcSurfaceTexture             | Parameter                 | 'IFC4.3'                       |
      | IfcTendon                     | AnchorageSlip             | 'IFC4'                         |
      | IfcTendon                     | CrossSectionArea          | 'IFC4' or 'IFC4.3'             |
      | IfcTendon                     | FrictionCoefficient       | 'IFC4'                         |
      | IfcTendon                     | MinCurvatureRadius        | 'IFC4'                         |
      | IfcTendon                     | NominalDiameter           | 'IFC4' or 'IFC4.3'             |
      | IfcTendon                     | PreStress                 | 'IFC4'                         |
      | IfcTendon                     | TensionForce              | 'IFC4'                         |
      | IfcTendonType                 | CrossSectionArea          | 'IFC4'                         |
      | IfcTendonType                 | NominalDiameter           | 'IFC4'                         |
      | IfcTendonType                 | SheathDiameter            | 'IFC4'                         |
      | IfcTextureCoordinateGenerator | Parameter                 | 'IFC4.3'                       |
      | IfcWindowLiningProperties     | ShapeAspectStyle          | 'IFC4'                         |
      | IfcWindowPanelProperties      | ShapeAspectStyle          | 'IFC4'                         |

  Scenario Outline: Some predefined types are deprecated
    Given a model with Schema '<schema>'
    And an <entities>
    Then .PredefinedType. ^is not^ <values>

    Examples:
      | entities                                                         | schema | values                                       |
      | .IfcBuildingElementProxy.                                        | IFC4.3 | 'PROVISIONFORSPACE' or 'PROVISIONFORVOID'    |
      | .IfcCableCarrierFitting. or .IfcCableCarrierFittingType.         | IFC4.3 | 'CROSS' or 'REDUCER' or 'TEE'                |
      | .IfcFireSuppressionTerminal. or .IfcFireSuppressionTerminalType. | IFC4.3 | 'SPRINKLERDEFLECTOR'                         |
      | .IfcGeographicElement. or .IfcGeographicElementType.             | IFC4.3 | 'SOIL_BORING_POINT'                          |
      | .IfcSpace. or .IfcSpaceType.                                     | IFC4.3 | 'EXTERNAL' or 'INTERNAL'                     |
      | .IfcWall. or .IfcWallType.                                       | IFC4.3 | 'POLYGONAL' or 'STANDARD'                    |

  Scenario: IFC4 deprecates only the wall type POLYGONAL
    Given a model with Schema 'IFC4'
    And an .IfcWall. or .IfcWallType.
    Then .PredefinedType. ^is not^ 'POLYGONAL'
      | cause | PredefinedType must not be 'ELEMENTEDWALL', 'POLYGONAL' or 'STANDARD' |
      """
      The predefined type POLYGONAL is deprecated in IFC4.
      """

  Scenario: Two change actions are deprecated
    Given a model with Schema 'IFC2X3'
    And an .IfcOwnerHistory.
    Then .ChangeAction. ^is not^ 'MODIFIEDADDED' or 'MODIFIEDDELETED'

  Scenario: The representation type PointCloud is deprecated
    Given a model with Schema 'IFC4.3'
    And an .IfcShapeRepresentation.
    Then .RepresentationType. ^is not^ 'PointCloud'

  Scenario: Pset_Draughting is deprecated in favour of layers and styles
    Given an .IfcPropertySet.
    Then .Name. ^is not^ 'Pset_Draughting'
