@schema
@version1
Feature: WHR014 - Loads fit the actions that carry them

  A point, line or area action carries a load of its kind, distributed in a way that it can have, and areas of
  reinforcement are not negative.

  Why: An analysis program reads a force per metre where a force was meant, or drops the load.

  Fix: These are faults of the exporter: report them to its vendor.

  Differs: The schemas test the first area of reinforcement twice, and never the third. Here all three count.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> carries a load of its kind
    Given an <entity> under rule WR61 or SuitableLoadType
    Then its applied load must be an <loads>

    Examples:
      | entity                     | loads                                                               |
      | IfcStructuralLinearAction  | IfcStructuralLoadLinearForce or IfcStructuralLoadTemperature        |
      | IfcStructuralPlanarAction  | IfcStructuralLoadPlanarForce or IfcStructuralLoadTemperature        |
      | IfcStructuralPointAction   | IfcStructuralLoadSingleForce or IfcStructuralLoadSingleDisplacement |
      | IfcStructuralPointReaction | IfcStructuralLoadSingleForce or IfcStructuralLoadSingleDisplacement |

  Scenario Outline: The predefined type of an <entity> suits it
    Given an <entity> under rule <rule>
    Then its .PredefinedType. must <demand>

    Examples:
      | entity                     | rule                     | demand                       |
      | IfcStructuralCurveAction   | SuitablePredefinedType   | not be 'EQUIDISTANT'         |
      | IfcStructuralCurveReaction | SuitablePredefinedType   | not be 'SINUS' or 'PARABOLA' |
      | IfcStructuralLinearAction  | ConstPredefinedType      | be 'CONST'                   |
      | IfcStructuralLoadCase      | IsLoadCasePredefinedType | be 'LOAD_CASE'               |
      | IfcStructuralPlanarAction  | ConstPredefinedType      | be 'CONST'                   |

  Scenario Outline: A projected <entity> is in global coordinates
    Given an <entity> under rule ProjectedIsGlobal
    Then if its .ProjectedOrTrue. is 'PROJECTED_LENGTH', its .GlobalOrLocal. must be 'GLOBAL_COORDS'

    Examples:
      | entity                     |
      | IfcStructuralCurveAction   |
      | IfcStructuralSurfaceAction |

  Scenario: A configuration has a location for each load
    Given an IfcStructuralLoadConfiguration under rule ValidListSize
    Then the entry count of its .Locations. must be the same as the entry count of its .Values.

  @differs
  Scenario Outline: The <area> is not negative
    Given an IfcSurfaceReinforcementArea under rule <rule>
    Then its .<area>. must be at least 0

    Examples:
      | rule             | area                  |
      | NonnegativeArea1 | SurfaceReinforcement1 |
      | NonnegativeArea2 | SurfaceReinforcement2 |
      | NonnegativeArea3 | ShearReinforcement    |

  Scenario: Reinforcement has an area
    Given an IfcSurfaceReinforcementArea under rule SurfaceAndOrShearAreaSpecified
    Then it must have a .SurfaceReinforcement1., a .SurfaceReinforcement2. or a .ShearReinforcement.
      """
      No area is given for {it}, which needs one for the surface or for shear
      """

  Scenario: A member of varying thickness has a thickness to start from
    Given an IfcStructuralSurfaceMemberVarying under rule WR61
    Then it must have a thickness

  Scenario: Each place of a thickness is one item
    Given an IfcStructuralSurfaceMemberVarying under rule WR62
    Then the entry counts of the items of the .ShapeRepresentations. of its varying thickness location must be 1

  Scenario: Each place of a thickness is a point
    Given an IfcStructuralSurfaceMemberVarying under rule WR63
    Then the first entry of the items of the .ShapeRepresentations. of its varying thickness location must be an IfcCartesianPoint or IfcPointOnSurface
