@schema
@version1
Feature: WHR002 - Types fit their occurrences

  An element that has a type has one of the entity that goes with its own: a pump has a pump type.

  Why: Programs read the type's attributes and standard sets by the element's entity, and drop or misread a type of
  another kind.

  Fix: Export the element and its type as the same kind of thing. In most authoring tools both follow from one setting
  of the family or type.

  Differs: IFC4 misspells IfcTransformerType in its rule, so the service fails every transformer that has a type. Here
  it passes.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> has an <entity>Type
    Given an <entity> under rule <rule>
    Then the .RelatingType. of its .IsTypedBy. must be an <entity>Type
      """
      The type of {it} must be an <entity>Type, but is {the .RelatingType. of its .IsTypedBy.}
      """

    Examples:
      | entity                               | rule                                        |
      | IfcActuator                          | CorrectTypeAssigned                         |
      | IfcAirTerminal                       | CorrectTypeAssigned                         |
      | IfcAirTerminalBox                    | CorrectTypeAssigned                         |
      | IfcAirToAirHeatRecovery              | CorrectTypeAssigned                         |
      | IfcAlarm                             | CorrectTypeAssigned                         |
      | IfcAudioVisualAppliance              | CorrectTypeAssigned                         |
      | IfcBeam                              | CorrectTypeAssigned                         |
      | IfcBearing                           | CorrectTypeAssigned                         |
      | IfcBoiler                            | CorrectTypeAssigned                         |
      | IfcBuildingElementPart               | CorrectTypeAssigned                         |
      | IfcBuildingElementProxy              | CorrectTypeAssigned                         |
      | IfcBurner                            | CorrectTypeAssigned                         |
      | IfcCableCarrierFitting               | CorrectTypeAssigned                         |
      | IfcCableCarrierSegment               | CorrectTypeAssigned                         |
      | IfcCableFitting                      | CorrectTypeAssigned                         |
      | IfcCableSegment                      | CorrectTypeAssigned                         |
      | IfcCaissonFoundation                 | CorrectTypeAssigned                         |
      | IfcChiller                           | CorrectTypeAssigned                         |
      | IfcChimney                           | CorrectTypeAssigned                         |
      | IfcCoil                              | CorrectTypeAssigned                         |
      | IfcColumn                            | CorrectTypeAssigned                         |
      | IfcCommunicationsAppliance           | CorrectTypeAssigned                         |
      | IfcCompressor                        | CorrectTypeAssigned                         |
      | IfcCondenser                         | CorrectTypeAssigned                         |
      | IfcController                        | CorrectTypeAssigned                         |
      | IfcConveyorSegment                   | CorrectTypeAssigned                         |
      | IfcCooledBeam                        | CorrectTypeAssigned                         |
      | IfcCoolingTower                      | CorrectTypeAssigned                         |
      | IfcCourse                            | CorrectTypeAssigned                         |
      | IfcCovering                          | CorrectTypeAssigned                         |
      | IfcCurtainWall                       | CorrectTypeAssigned                         |
      | IfcDamper                            | CorrectTypeAssigned                         |
      | IfcDeepFoundation                    | CorrectTypeAssigned                         |
      | IfcDiscreteAccessory                 | CorrectTypeAssigned                         |
      | IfcDistributionBoard                 | CorrectTypeAssigned                         |
      | IfcDistributionChamberElement        | CorrectTypeAssigned                         |
      | IfcDoor                              | CorrectStyleAssigned or CorrectTypeAssigned |
      | IfcDuctFitting                       | CorrectTypeAssigned                         |
      | IfcDuctSegment                       | CorrectTypeAssigned                         |
      | IfcDuctSilencer                      | CorrectTypeAssigned                         |
      | IfcElectricAppliance                 | CorrectTypeAssigned                         |
      | IfcElectricDistributionBoard         | CorrectTypeAssigned                         |
      | IfcElectricFlowStorageDevice         | CorrectTypeAssigned                         |
      | IfcElectricFlowTreatmentDevice       | CorrectTypeAssigned                         |
      | IfcElectricGenerator                 | CorrectTypeAssigned                         |
      | IfcElectricMotor                     | CorrectTypeAssigned                         |
      | IfcElectricTimeControl               | CorrectTypeAssigned                         |
      | IfcElementAssembly                   | CorrectTypeAssigned                         |
      | IfcEngine                            | CorrectTypeAssigned                         |
      | IfcEvaporativeCooler                 | CorrectTypeAssigned                         |
      | IfcEvaporator                        | CorrectTypeAssigned                         |
      | IfcFan                               | CorrectTypeAssigned                         |
      | IfcFastener                          | CorrectTypeAssigned                         |
      | IfcFilter                            | CorrectTypeAssigned                         |
      | IfcFireSuppressionTerminal           | CorrectTypeAssigned                         |
      | IfcFlowInstrument                    | CorrectTypeAssigned                         |
      | IfcFlowMeter                         | CorrectTypeAssigned                         |
      | IfcFooting                           | CorrectTypeAssigned                         |
      | IfcFurniture                         | CorrectTypeAssigned                         |
      | IfcGeographicElement                 | CorrectTypeAssigned                         |
      | IfcHeatExchanger                     | CorrectTypeAssigned                         |
      | IfcHumidifier                        | CorrectTypeAssigned                         |
      | IfcImpactProtectionDevice            | CorrectTypeAssigned                         |
      | IfcInterceptor                       | CorrectTypeAssigned                         |
      | IfcJunctionBox                       | CorrectTypeAssigned                         |
      | IfcKerb                              | CorrectTypeAssigned                         |
      | IfcLamp                              | CorrectTypeAssigned                         |
      | IfcLightFixture                      | CorrectTypeAssigned                         |
      | IfcLiquidTerminal                    | CorrectTypeAssigned                         |
      | IfcMechanicalFastener                | CorrectTypeAssigned                         |
      | IfcMedicalDevice                     | CorrectTypeAssigned                         |
      | IfcMember                            | CorrectTypeAssigned                         |
      | IfcMobileTelecommunicationsAppliance | CorrectTypeAssigned                         |
      | IfcMooringDevice                     | CorrectTypeAssigned                         |
      | IfcMotorConnection                   | CorrectTypeAssigned                         |
      | IfcNavigationElement                 | CorrectTypeAssigned                         |
      | IfcOutlet                            | CorrectTypeAssigned                         |
      | IfcPavement                          | CorrectTypeAssigned                         |
      | IfcPile                              | CorrectTypeAssigned                         |
      | IfcPipeFitting                       | CorrectTypeAssigned                         |
      | IfcPipeSegment                       | CorrectTypeAssigned                         |
      | IfcPlate                             | CorrectTypeAssigned                         |
      | IfcProtectiveDevice                  | CorrectTypeAssigned                         |
      | IfcProtectiveDeviceTrippingUnit      | CorrectTypeAssigned                         |
      | IfcPump                              | CorrectTypeAssigned                         |
      | IfcRail                              | CorrectTypeAssigned                         |
      | IfcRailing                           | CorrectTypeAssigned                         |
      | IfcRamp                              | CorrectTypeAssigned                         |
      | IfcRampFlight                        | CorrectTypeAssigned                         |
      | IfcReinforcingBar                    | CorrectTypeAssigned                         |
      | IfcReinforcingMesh                   | CorrectTypeAssigned                         |
      | IfcRoof                              | CorrectTypeAssigned                         |
      | IfcSanitaryTerminal                  | CorrectTypeAssigned                         |
      | IfcSensor                            | CorrectTypeAssigned                         |
      | IfcShadingDevice                     | CorrectTypeAssigned                         |
      | IfcSign                              | CorrectTypeAssigned                         |
      | IfcSignal                            | CorrectTypeAssigned                         |
      | IfcSlab                              | CorrectTypeAssigned                         |
      | IfcSolarDevice                       | CorrectTypeAssigned                         |
      | IfcSpace                             | CorrectTypeAssigned                         |
      | IfcSpaceHeater                       | CorrectTypeAssigned                         |
      | IfcSpatialZone                       | CorrectTypeAssigned                         |
      | IfcStackTerminal                     | CorrectTypeAssigned                         |
      | IfcStair                             | CorrectTypeAssigned                         |
      | IfcStairFlight                       | CorrectTypeAssigned                         |
      | IfcSwitchingDevice                   | CorrectTypeAssigned                         |
      | IfcSystemFurnitureElement            | CorrectTypeAssigned                         |
      | IfcTank                              | CorrectTypeAssigned                         |
      | IfcTendon                            | CorrectTypeAssigned                         |
      | IfcTendonAnchor                      | CorrectTypeAssigned                         |
      | IfcTendonConduit                     | CorrectTypeAssigned                         |
      | IfcTrackElement                      | CorrectTypeAssigned                         |
      | IfcTransformer                       | CorrectTypeAssigned                         |
      | IfcTransportElement                  | CorrectTypeAssigned                         |
      | IfcTubeBundle                        | CorrectTypeAssigned                         |
      | IfcUnitaryControlElement             | CorrectTypeAssigned                         |
      | IfcUnitaryEquipment                  | CorrectTypeAssigned                         |
      | IfcValve                             | CorrectTypeAssigned                         |
      | IfcVehicle                           | CorrectTypeAssigned                         |
      | IfcVibrationDamper                   | CorrectTypeAssigned                         |
      | IfcVibrationIsolator                 | CorrectTypeAssigned                         |
      | IfcWall                              | CorrectTypeAssigned                         |
      | IfcWasteTerminal                     | CorrectTypeAssigned                         |
      | IfcWindow                            | CorrectStyleAssigned or CorrectTypeAssigned |
