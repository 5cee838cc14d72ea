@schema
@version1
Feature: WHR001 - What is user-defined says what it is

  Where a predefined type, a role or a purpose is USERDEFINED, the attribute that goes with it says what is meant.

  Why: USERDEFINED only says that none of the standard kinds fits. Without the name, the receiver knows no more than
  from NOTDEFINED.

  Fix: Fill in the attribute that the finding names, most often ObjectType on an element and ElementType on a type. Or
  choose one of the standard kinds, or NOTDEFINED.

  Differs: IFC2X3 asks an IfcServiceLifeFactor for an ObjectType, which it cannot have, so the service fails each that
  is USERDEFINED. Here its Name serves.

  Background:
    Given values are judged as the schema does

  Scenario Outline: A user-defined <entity> has an ObjectType
    Given an <entity> under rule <rule>, where PredefinedType is 'USERDEFINED'
    Then it must have its .ObjectType.
      """
      The PredefinedType of {it} is USERDEFINED, but no ObjectType says what it is
      """

    Examples:
      | entity                               | rule                                   |
      | IfcActuator                          | CorrectPredefinedType                  |
      | IfcAirTerminal                       | CorrectPredefinedType                  |
      | IfcAirTerminalBox                    | CorrectPredefinedType                  |
      | IfcAirToAirHeatRecovery              | CorrectPredefinedType                  |
      | IfcAlarm                             | CorrectPredefinedType                  |
      | IfcAudioVisualAppliance              | CorrectPredefinedType                  |
      | IfcBeam                              | CorrectPredefinedType                  |
      | IfcBearing                           | CorrectPredefinedType                  |
      | IfcBoiler                            | CorrectPredefinedType                  |
      | IfcBridge                            | CorrectPredefinedType                  |
      | IfcBridgePart                        | CorrectPredefinedType                  |
      | IfcBuildingElementPart               | CorrectPredefinedType                  |
      | IfcBuildingElementProxy              | CorrectPredefinedType                  |
      | IfcBuildingSystem                    | CorrectPredefinedType                  |
      | IfcBuiltSystem                       | CorrectPredefinedType                  |
      | IfcBurner                            | CorrectPredefinedType                  |
      | IfcCableCarrierFitting               | CorrectPredefinedType                  |
      | IfcCableCarrierSegment               | CorrectPredefinedType                  |
      | IfcCableFitting                      | CorrectPredefinedType                  |
      | IfcCableSegment                      | CorrectPredefinedType                  |
      | IfcCaissonFoundation                 | CorrectPredefinedType                  |
      | IfcChiller                           | CorrectPredefinedType                  |
      | IfcChimney                           | CorrectPredefinedType                  |
      | IfcCoil                              | CorrectPredefinedType                  |
      | IfcColumn                            | CorrectPredefinedType                  |
      | IfcCommunicationsAppliance           | CorrectPredefinedType                  |
      | IfcCompressor                        | CorrectPredefinedType                  |
      | IfcCondenser                         | CorrectPredefinedType                  |
      | IfcConstructionEquipmentResource     | CorrectPredefinedType                  |
      | IfcConstructionMaterialResource      | CorrectPredefinedType                  |
      | IfcConstructionProductResource       | CorrectPredefinedType                  |
      | IfcController                        | CorrectPredefinedType                  |
      | IfcConveyorSegment                   | CorrectPredefinedType                  |
      | IfcCooledBeam                        | CorrectPredefinedType                  |
      | IfcCoolingTower                      | CorrectPredefinedType                  |
      | IfcCourse                            | CorrectPredefinedType                  |
      | IfcCovering                          | WR61 or CorrectPredefinedType          |
      | IfcCrewResource                      | CorrectPredefinedType                  |
      | IfcCurtainWall                       | CorrectPredefinedType                  |
      | IfcDamper                            | CorrectPredefinedType                  |
      | IfcDiscreteAccessory                 | CorrectPredefinedType                  |
      | IfcDistributionBoard                 | CorrectPredefinedType                  |
      | IfcDistributionChamberElement        | CorrectPredefinedType                  |
      | IfcDistributionSystem                | CorrectPredefinedType                  |
      | IfcDoor                              | CorrectPredefinedType                  |
      | IfcDuctFitting                       | CorrectPredefinedType                  |
      | IfcDuctSegment                       | CorrectPredefinedType                  |
      | IfcDuctSilencer                      | CorrectPredefinedType                  |
      | IfcEarthworksCut                     | CorrectPredefinedType                  |
      | IfcEarthworksFill                    | CorrectPredefinedType                  |
      | IfcElectricAppliance                 | CorrectPredefinedType                  |
      | IfcElectricDistributionBoard         | CorrectPredefinedType                  |
      | IfcElectricFlowStorageDevice         | CorrectPredefinedType                  |
      | IfcElectricFlowTreatmentDevice       | CorrectPredefinedType                  |
      | IfcElectricGenerator                 | CorrectPredefinedType                  |
      | IfcElectricMotor                     | CorrectPredefinedType                  |
      | IfcElectricTimeControl               | CorrectPredefinedType                  |
      | IfcElementAssembly                   | WR1 or CorrectPredefinedType           |
      | IfcEngine                            | CorrectPredefinedType                  |
      | IfcEvaporativeCooler                 | CorrectPredefinedType                  |
      | IfcEvaporator                        | CorrectPredefinedType                  |
      | IfcEvent                             | CorrectPredefinedType                  |
      | IfcFacilityPartCommon                | CorrectPredefinedType                  |
      | IfcFan                               | CorrectPredefinedType                  |
      | IfcFastener                          | CorrectPredefinedType                  |
      | IfcFilter                            | CorrectPredefinedType                  |
      | IfcFireSuppressionTerminal           | CorrectPredefinedType                  |
      | IfcFlowInstrument                    | CorrectPredefinedType                  |
      | IfcFlowMeter                         | CorrectPredefinedType                  |
      | IfcFooting                           | WR1 or CorrectPredefinedType           |
      | IfcFurniture                         | CorrectPredefinedType                  |
      | IfcGeographicElement                 | CorrectPredefinedType                  |
      | IfcGeotechnicalStratum               | CorrectPredefinedType                  |
      | IfcHeatExchanger                     | CorrectPredefinedType                  |
      | IfcHumidifier                        | CorrectPredefinedType                  |
      | IfcImpactProtectionDevice            | CorrectPredefinedType                  |
      | IfcInterceptor                       | CorrectPredefinedType                  |
      | IfcJunctionBox                       | CorrectPredefinedType                  |
      | IfcKerb                              | CorrectPredefinedType                  |
      | IfcLaborResource                     | CorrectPredefinedType                  |
      | IfcLamp                              | CorrectPredefinedType                  |
      | IfcLightFixture                      | CorrectPredefinedType                  |
      | IfcLiquidTerminal                    | CorrectPredefinedType                  |
      | IfcMarineFacility                    | CorrectPredefinedType                  |
      | IfcMarinePart                        | CorrectPredefinedType                  |
      | IfcMechanicalFastener                | CorrectPredefinedType                  |
      | IfcMedicalDevice                     | CorrectPredefinedType                  |
      | IfcMember                            | CorrectPredefinedType                  |
      | IfcMobileTelecommunicationsAppliance | CorrectPredefinedType                  |
      | IfcMooringDevice                     | CorrectPredefinedType                  |
      | IfcMotorConnection                   | CorrectPredefinedType                  |
      | IfcNavigationElement                 | CorrectPredefinedType                  |
      | IfcOccupant                          | WR31                                   |
      | IfcOpeningElement                    | CorrectPredefinedType                  |
      | IfcOutlet                            | CorrectPredefinedType                  |
      | IfcPavement                          | CorrectPredefinedType                  |
      | IfcPile                              | WR1 or CorrectPredefinedType           |
      | IfcPipeFitting                       | CorrectPredefinedType                  |
      | IfcPipeSegment                       | CorrectPredefinedType                  |
      | IfcPlate                             | CorrectPredefinedType                  |
      | IfcProcedure                         | CorrectPredefinedType                  |
      | IfcProjectionElement                 | CorrectPredefinedType                  |
      | IfcProtectiveDevice                  | CorrectPredefinedType                  |
      | IfcProtectiveDeviceTrippingUnit      | CorrectPredefinedType                  |
      | IfcPump                              | CorrectPredefinedType                  |
      | IfcRail                              | CorrectPredefinedType                  |
      | IfcRailing                           | WR61 or CorrectPredefinedType          |
      | IfcRailway                           | CorrectPredefinedType                  |
      | IfcRailwayPart                       | CorrectPredefinedType                  |
      | IfcRamp                              | CorrectPredefinedType                  |
      | IfcRampFlight                        | CorrectPredefinedType                  |
      | IfcReinforcedSoil                    | CorrectPredefinedType                  |
      | IfcReinforcingBar                    | CorrectPredefinedType                  |
      | IfcReinforcingMesh                   | CorrectPredefinedType                  |
      | IfcRoad                              | CorrectPredefinedType                  |
      | IfcRoadPart                          | CorrectPredefinedType                  |
      | IfcRoof                              | CorrectPredefinedType                  |
      | IfcSanitaryTerminal                  | CorrectPredefinedType                  |
      | IfcSensor                            | CorrectPredefinedType                  |
      | IfcShadingDevice                     | CorrectPredefinedType                  |
      | IfcSign                              | CorrectPredefinedType                  |
      | IfcSignal                            | CorrectPredefinedType                  |
      | IfcSlab                              | WR61 or CorrectPredefinedType          |
      | IfcSolarDevice                       | CorrectPredefinedType                  |
      | IfcSpace                             | CorrectPredefinedType                  |
      | IfcSpaceHeater                       | CorrectPredefinedType                  |
      | IfcSpatialZone                       | CorrectPredefinedType                  |
      | IfcStackTerminal                     | CorrectPredefinedType                  |
      | IfcStair                             | CorrectPredefinedType                  |
      | IfcStairFlight                       | CorrectPredefinedType                  |
      | IfcStructuralAnalysisModel           | HasObjectType or CorrectPredefinedType |
      | IfcStructuralCurveAction             | HasObjectType                          |
      | IfcStructuralCurveMember             | HasObjectType                          |
      | IfcStructuralCurveReaction           | HasObjectType                          |
      | IfcStructuralLoadGroup               | HasObjectType                          |
      | IfcStructuralSurfaceAction           | HasObjectType                          |
      | IfcStructuralSurfaceMember           | HasObjectType                          |
      | IfcStructuralSurfaceReaction         | HasPredefinedType                      |
      | IfcSubContractResource               | CorrectPredefinedType                  |
      | IfcSurfaceFeature                    | HasObjectType or CorrectPredefinedType |
      | IfcSwitchingDevice                   | CorrectPredefinedType                  |
      | IfcSystemFurnitureElement            | CorrectPredefinedType                  |
      | IfcTank                              | CorrectPredefinedType                  |
      | IfcTask                              | CorrectPredefinedType                  |
      | IfcTendon                            | WR1 or CorrectPredefinedType           |
      | IfcTendonAnchor                      | CorrectPredefinedType                  |
      | IfcTendonConduit                     | CorrectPredefinedType                  |
      | IfcTrackElement                      | CorrectPredefinedType                  |
      | IfcTransformer                       | CorrectPredefinedType                  |
      | IfcTransportElement                  | CorrectPredefinedType                  |
      | IfcTubeBundle                        | CorrectPredefinedType                  |
      | IfcUnitaryControlElement             | CorrectPredefinedType                  |
      | IfcUnitaryEquipment                  | CorrectPredefinedType                  |
      | IfcValve                             | CorrectPredefinedType                  |
      | IfcVehicle                           | CorrectPredefinedType                  |
      | IfcVibrationDamper                   | CorrectPredefinedType                  |
      | IfcVibrationIsolator                 | CorrectPredefinedType                  |
      | IfcVirtualElement                    | CorrectPredefinedType                  |
      | IfcVoidingFeature                    | HasObjectType or CorrectPredefinedType |
      | IfcWall                              | CorrectPredefinedType                  |
      | IfcWasteTerminal                     | CorrectPredefinedType                  |
      | IfcWindow                            | CorrectPredefinedType                  |
      | IfcWorkCalendar                      | CorrectPredefinedType                  |
      | IfcWorkPlan                          | CorrectPredefinedType                  |
      | IfcWorkSchedule                      | CorrectPredefinedType                  |

  Scenario Outline: A user-defined <entity> has an ElementType
    Given an <entity> under rule <rule>, where PredefinedType is 'USERDEFINED'
    Then it must have its .ElementType.
      """
      The PredefinedType of {it} is USERDEFINED, but no ElementType says what it is
      """

    Examples:
      | entity                                   | rule                         |
      | IfcActuatorType                          | CorrectPredefinedType        |
      | IfcAirTerminalBoxType                    | WR1 or CorrectPredefinedType |
      | IfcAirTerminalType                       | WR1 or CorrectPredefinedType |
      | IfcAirToAirHeatRecoveryType              | WR1 or CorrectPredefinedType |
      | IfcAlarmType                             | CorrectPredefinedType        |
      | IfcAudioVisualApplianceType              | CorrectPredefinedType        |
      | IfcBeamType                              | CorrectPredefinedType        |
      | IfcBearingType                           | CorrectPredefinedType        |
      | IfcBoilerType                            | WR1 or CorrectPredefinedType |
      | IfcBuildingElementPartType               | CorrectPredefinedType        |
      | IfcBuildingElementProxyType              | CorrectPredefinedType        |
      | IfcBurnerType                            | CorrectPredefinedType        |
      | IfcCableCarrierFittingType               | WR1 or CorrectPredefinedType |
      | IfcCableCarrierSegmentType               | CorrectPredefinedType        |
      | IfcCableFittingType                      | CorrectPredefinedType        |
      | IfcCableSegmentType                      | CorrectPredefinedType        |
      | IfcCaissonFoundationType                 | CorrectPredefinedType        |
      | IfcChillerType                           | WR1 or CorrectPredefinedType |
      | IfcChimneyType                           | CorrectPredefinedType        |
      | IfcCoilType                              | WR1 or CorrectPredefinedType |
      | IfcColumnType                            | CorrectPredefinedType        |
      | IfcCommunicationsApplianceType           | CorrectPredefinedType        |
      | IfcCompressorType                        | WR1 or CorrectPredefinedType |
      | IfcCondenserType                         | WR1 or CorrectPredefinedType |
      | IfcControllerType                        | CorrectPredefinedType        |
      | IfcConveyorSegmentType                   | CorrectPredefinedType        |
      | IfcCooledBeamType                        | WR1 or CorrectPredefinedType |
      | IfcCoolingTowerType                      | WR1 or CorrectPredefinedType |
      | IfcCourseType                            | CorrectPredefinedType        |
      | IfcCoveringType                          | CorrectPredefinedType        |
      | IfcCurtainWallType                       | CorrectPredefinedType        |
      | IfcDamperType                            | WR1 or CorrectPredefinedType |
      | IfcDiscreteAccessoryType                 | CorrectPredefinedType        |
      | IfcDistributionBoardType                 | CorrectPredefinedType        |
      | IfcDistributionChamberElementType        | CorrectPredefinedType        |
      | IfcDoorType                              | CorrectPredefinedType        |
      | IfcDuctFittingType                       | WR2 or CorrectPredefinedType |
      | IfcDuctSegmentType                       | WR1 or CorrectPredefinedType |
      | IfcDuctSilencerType                      | WR1 or CorrectPredefinedType |
      | IfcElectricApplianceType                 | CorrectPredefinedType        |
      | IfcElectricDistributionBoardType         | CorrectPredefinedType        |
      | IfcElectricFlowStorageDeviceType         | CorrectPredefinedType        |
      | IfcElectricFlowTreatmentDeviceType       | CorrectPredefinedType        |
      | IfcElectricGeneratorType                 | CorrectPredefinedType        |
      | IfcElectricMotorType                     | CorrectPredefinedType        |
      | IfcElectricTimeControlType               | CorrectPredefinedType        |
      | IfcElementAssemblyType                   | CorrectPredefinedType        |
      | IfcEngineType                            | CorrectPredefinedType        |
      | IfcEvaporativeCoolerType                 | WR1 or CorrectPredefinedType |
      | IfcEvaporatorType                        | WR1 or CorrectPredefinedType |
      | IfcFanType                               | WR1 or CorrectPredefinedType |
      | IfcFastenerType                          | CorrectPredefinedType        |
      | IfcFilterType                            | WR1 or CorrectPredefinedType |
      | IfcFireSuppressionTerminalType           | CorrectPredefinedType        |
      | IfcFlowInstrumentType                    | CorrectPredefinedType        |
      | IfcFlowMeterType                         | WR1 or CorrectPredefinedType |
      | IfcFootingType                           | CorrectPredefinedType        |
      | IfcFurnitureType                         | CorrectPredefinedType        |
      | IfcGasTerminalType                       | WR1                          |
      | IfcGeographicElementType                 | CorrectPredefinedType        |
      | IfcHeatExchangerType                     | WR1 or CorrectPredefinedType |
      | IfcHumidifierType                        | WR1 or CorrectPredefinedType |
      | IfcImpactProtectionDeviceType            | CorrectPredefinedType        |
      | IfcInterceptorType                       | CorrectPredefinedType        |
      | IfcJunctionBoxType                       | CorrectPredefinedType        |
      | IfcKerbType                              | CorrectPredefinedType        |
      | IfcLampType                              | CorrectPredefinedType        |
      | IfcLightFixtureType                      | CorrectPredefinedType        |
      | IfcLiquidTerminalType                    | CorrectPredefinedType        |
      | IfcMechanicalFastenerType                | CorrectPredefinedType        |
      | IfcMedicalDeviceType                     | CorrectPredefinedType        |
      | IfcMemberType                            | CorrectPredefinedType        |
      | IfcMobileTelecommunicationsApplianceType | CorrectPredefinedType        |
      | IfcMooringDeviceType                     | CorrectPredefinedType        |
      | IfcMotorConnectionType                   | CorrectPredefinedType        |
      | IfcNavigationElementType                 | CorrectPredefinedType        |
      | IfcOutletType                            | CorrectPredefinedType        |
      | IfcPavementType                          | CorrectPredefinedType        |
      | IfcPileType                              | CorrectPredefinedType        |
      | IfcPipeFittingType                       | WR1 or CorrectPredefinedType |
      | IfcPipeSegmentType                       | WR1 or CorrectPredefinedType |
      | IfcPlateType                             | CorrectPredefinedType        |
      | IfcProtectiveDeviceTrippingUnitType      | CorrectPredefinedType        |
      | IfcProtectiveDeviceType                  | CorrectPredefinedType        |
      | IfcPumpType                              | WR1 or CorrectPredefinedType |
      | IfcRailType                              | CorrectPredefinedType        |
      | IfcRailingType                           | CorrectPredefinedType        |
      | IfcRampFlightType                        | CorrectPredefinedType        |
      | IfcRampType                              | CorrectPredefinedType        |
      | IfcReinforcingBarType                    | CorrectPredefinedType        |
      | IfcReinforcingMeshType                   | CorrectPredefinedType        |
      | IfcRoofType                              | CorrectPredefinedType        |
      | IfcSanitaryTerminalType                  | CorrectPredefinedType        |
      | IfcSensorType                            | CorrectPredefinedType        |
      | IfcShadingDeviceType                     | CorrectPredefinedType        |
      | IfcSignType                              | CorrectPredefinedType        |
      | IfcSignalType                            | CorrectPredefinedType        |
      | IfcSlabType                              | CorrectPredefinedType        |
      | IfcSolarDeviceType                       | CorrectPredefinedType        |
      | IfcSpaceHeaterType                       | WR1 or CorrectPredefinedType |
      | IfcSpaceType                             | CorrectPredefinedType        |
      | IfcSpatialZoneType                       | CorrectPredefinedType        |
      | IfcStackTerminalType                     | CorrectPredefinedType        |
      | IfcStairFlightType                       | CorrectPredefinedType        |
      | IfcStairType                             | CorrectPredefinedType        |
      | IfcSwitchingDeviceType                   | CorrectPredefinedType        |
      | IfcSystemFurnitureElementType            | CorrectPredefinedType        |
      | IfcTankType                              | WR1 or CorrectPredefinedType |
      | IfcTendonAnchorType                      | CorrectPredefinedType        |
      | IfcTendonConduitType                     | CorrectPredefinedType        |
      | IfcTendonType                            | CorrectPredefinedType        |
      | IfcTrackElementType                      | CorrectPredefinedType        |
      | IfcTransformerType                       | CorrectPredefinedType        |
      | IfcTransportElementType                  | CorrectPredefinedType        |
      | IfcTubeBundleType                        | WR1 or CorrectPredefinedType |
      | IfcUnitaryControlElementType             | CorrectPredefinedType        |
      | IfcUnitaryEquipmentType                  | WR1 or CorrectPredefinedType |
      | IfcValveType                             | WR1 or CorrectPredefinedType |
      | IfcVehicleType                           | CorrectPredefinedType        |
      | IfcVibrationDamperType                   | CorrectPredefinedType        |
      | IfcVibrationIsolatorType                 | WR1 or CorrectPredefinedType |
      | IfcWallType                              | CorrectPredefinedType        |
      | IfcWasteTerminalType                     | CorrectPredefinedType        |
      | IfcWindowType                            | CorrectPredefinedType        |

  Scenario Outline: An <entity> with a user-defined <choice> has its <name>
    Given an <entity> under rule <rule>, where <choice> is 'USERDEFINED'
    Then it must have its .<name>.
      """
      The <choice> of {it} is USERDEFINED, but no <name> says what it is
      """

    Examples:
      | entity                               | rule                       | choice                    | name                        |
      | IfcActorRole                         | WR1                        | Role                      | UserDefinedRole             |
      | IfcAddress                           | WR1                        | Purpose                   | UserDefinedPurpose          |
      | IfcConstraint                        | WR11                       | ConstraintGrade           | UserDefinedGrade            |
      | IfcConstructionEquipmentResourceType | CorrectPredefinedType      | PredefinedType            | ResourceType                |
      | IfcConstructionMaterialResourceType  | CorrectPredefinedType      | PredefinedType            | ResourceType                |
      | IfcConstructionProductResourceType   | CorrectPredefinedType      | PredefinedType            | ResourceType                |
      | IfcCrewResourceType                  | CorrectPredefinedType      | PredefinedType            | ResourceType                |
      | IfcDerivedUnit                       | WR2                        | UnitType                  | UserDefinedType             |
      | IfcElectricDistributionPoint         | WR31                       | DistributionPointFunction | UserDefinedFunction         |
      | IfcEnvironmentalImpactValue          | WR1                        | Category                  | UserDefinedCategory         |
      | IfcEvent                             | CorrectTypeAssigned        | EventTriggerType          | UserDefinedEventTriggerType |
      | IfcEventType                         | CorrectEventTriggerType    | EventTriggerType          | UserDefinedEventTriggerType |
      | IfcEventType                         | CorrectPredefinedType      | PredefinedType            | ProcessType                 |
      | IfcGeometricRepresentationSubContext | WR32 or UserTargetProvided | TargetView                | UserDefinedTargetView       |
      | IfcLaborResourceType                 | CorrectPredefinedType      | PredefinedType            | ResourceType                |
      | IfcObjective                         | WR21                       | ObjectiveQualifier        | UserDefinedQualifier        |
      | IfcProcedure                         | WR4                        | ProcedureType             | UserDefinedProcedureType    |
      | IfcProcedureType                     | CorrectPredefinedType      | PredefinedType            | ProcessType                 |
      | IfcReinforcingBar                    | WR1                        | BarRole                   | ObjectType                  |
      | IfcRelSequence                       | CorrectSequenceType        | SequenceType              | UserDefinedSequenceType     |
      | IfcServiceLifeFactor                 | WR31                       | PredefinedType            | Name                        |
      | IfcStructuralLoadGroup               | HasObjectType              | ActionSource              | ObjectType                  |
      | IfcStructuralLoadGroup               | HasObjectType              | ActionType                | ObjectType                  |
      | IfcStructuralResultGroup             | HasObjectType              | TheoryType                | ObjectType                  |
      | IfcSubContractResourceType           | CorrectPredefinedType      | PredefinedType            | ResourceType                |
      | IfcTaskType                          | CorrectPredefinedType      | PredefinedType            | ProcessType                 |
      | IfcTimeSeriesSchedule                | WR41                       | TimeSeriesScheduleType    | ObjectType                  |
      | IfcWorkControl                       | WR1                        | WorkControlType           | UserDefinedControlType      |
