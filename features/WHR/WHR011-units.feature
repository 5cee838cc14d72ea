@schema
@version1
Feature: WHR011 - Units, dates and map coordinates are consistent

  A project has one unit of each kind, each unit measures what its type says, dates are in the calendar, and a
  coordinate system has a name and fitting units.

  Why: With two length units, or a length unit that is an area, every number in the model has two readings.

  Fix: Check the units and the georeferencing in the project settings. A unit with the wrong exponents is a fault of the
  exporter.

  Differs: IFC2X3 has wrong exponents for capacitance, so the service fails every farad there. Here the right ones pass
  too.

  Background:
    Given values are judged as the schema does

  Scenario: A project has one unit of each kind
    Given an IfcUnitAssignment under rule WR01
    Then the .UnitType. of the IfcNamedUnit whose .UnitType. is not 'USERDEFINED' among its .Units. must be all different
      """
      More than one unit in {it} is a {observed}
      """
    And the .UnitType. of the IfcDerivedUnit whose .UnitType. is not 'USERDEFINED' among its .Units. must be all different
      """
      More than one unit in {it} is a {observed}
      """
    And the number of IfcMonetaryUnit among its .Units. must be at most 1
      """
      A project has one currency, but {it} has {observed}
      """

  Scenario Outline: A <kind> is made of <powers>
    Given an IfcNamedUnit under rule <rule>, where UnitType is '<kind>'
    Then its base units must be <powers>
      """
      A <kind> is made of <powers>, but {it} is made of '{its base units}'
      """

    Examples:
      | rule                   | kind                         | powers                            |
      | WR1                    | ABSORBEDDOSEUNIT             | 'm2 s-2'                          |
      | WR1                    | AMOUNTOFSUBSTANCEUNIT        | 'mol'                             |
      | WR1                    | AREAUNIT                     | 'm2'                              |
      | WR1                    | DOSEEQUIVALENTUNIT           | 'm2 s-2'                          |
      | WR1 in IFC4 and IFC4X3 | ELECTRICCAPACITANCEUNIT      | 'm-2 kg-1 s4 A2'                  |
      | WR1 in IFC2X3          | ELECTRICCAPACITANCEUNIT      | 'm-2 kg-1 s4 A2' or 'm-2 kg s4 A' |
      | WR1                    | ELECTRICCHARGEUNIT           | 's A'                             |
      | WR1                    | ELECTRICCONDUCTANCEUNIT      | 'm-2 kg-1 s3 A2'                  |
      | WR1                    | ELECTRICCURRENTUNIT          | 'A'                               |
      | WR1                    | ELECTRICRESISTANCEUNIT       | 'm2 kg s-3 A-2'                   |
      | WR1                    | ELECTRICVOLTAGEUNIT          | 'm2 kg s-3 A-1'                   |
      | WR1                    | ENERGYUNIT                   | 'm2 kg s-2'                       |
      | WR1                    | FORCEUNIT                    | 'm kg s-2'                        |
      | WR1                    | FREQUENCYUNIT                | 's-1'                             |
      | WR1                    | ILLUMINANCEUNIT              | 'm-2 cd'                          |
      | WR1                    | INDUCTANCEUNIT               | 'm2 kg s-2 A-2'                   |
      | WR1                    | LENGTHUNIT                   | 'm'                               |
      | WR1                    | LUMINOUSFLUXUNIT             | 'cd'                              |
      | WR1                    | LUMINOUSINTENSITYUNIT        | 'cd'                              |
      | WR1                    | MAGNETICFLUXDENSITYUNIT      | 'kg s-2 A-1'                      |
      | WR1                    | MAGNETICFLUXUNIT             | 'm2 kg s-2 A-1'                   |
      | WR1                    | MASSUNIT                     | 'kg'                              |
      | WR1                    | PLANEANGLEUNIT               | '1'                               |
      | WR1                    | POWERUNIT                    | 'm2 kg s-3'                       |
      | WR1                    | PRESSUREUNIT                 | 'm-1 kg s-2'                      |
      | WR1                    | RADIOACTIVITYUNIT            | 's-1'                             |
      | WR1                    | SOLIDANGLEUNIT               | '1'                               |
      | WR1                    | THERMODYNAMICTEMPERATUREUNIT | 'K'                               |
      | WR1                    | TIMEUNIT                     | 's'                               |
      | WR1                    | VOLUMEUNIT                   | 'm3'                              |

  Scenario: A derived unit is more than another name for one unit
    Given an IfcDerivedUnit under rule WR1
    Then it must have at least 2 .Elements. unless some of the exponents of its .Elements. is other than 1
      """
      The only element of {it} has the exponent 1, so it is no derived unit: write the named unit itself
      """

  Scenario: A day is in its month
    Given an IfcCalendarDate under rule WR21
    Then its day component must be between 1 and 31
    And if its month component is 4, 6, 9 or 11, its day component must not be 31
    And if its month component is 2, its day component must not be 30 or 31

  Scenario: 29 February is in a leap year
    Given an IfcCalendarDate under rule WR21
    And its month component is 2 and its day component is 29
    Then its year component must be a multiple of 4
    And if its year component is a multiple of 100, its year component must be a multiple of 400

  Scenario: A time with seconds has minutes
    Given an IfcLocalTime under rule WR21
    Then if it has a second component, it must have a minute component

  Scenario: A coordinate system is named or described
    Given an IfcCoordinateReferenceSystem under rule NameOrWKT
    Then it must have a name or exactly 1 .WellKnownText.
      """
      Neither a name nor a well-known text says which coordinate system {it} is
      """

  Scenario Outline: The <unit> of an <entity> is a <kind>
    Given an <entity> under rule <rule>
    Then the .UnitType. of its .<unit>. must be '<kind>'

    Examples:
      | entity           | rule                            | unit       | kind           |
      | IfcProjectedCRS  | IsLengthUnit or MapUnitIsLength | MapUnit    | LENGTHUNIT     |
      | IfcGeographicCRS | AngleUnitIsPlaneAngle           | AngleUnit  | PLANEANGLEUNIT |
      | IfcGeographicCRS | HeightUnitIsLength              | HeightUnit | LENGTHUNIT     |

  Scenario: A map conversion leads to a projected system
    Given an IfcMapConversion under rule TargetCRSOnlyProjected
    Then its .TargetCRS. must be an IfcProjectedCRS

  Scenario: A shift is two lengths or two angles
    Given an IfcRigidOperation under rule SameCoordinateType
    Then (its first coordinate and its second coordinate must be of type IfcLengthMeasure) or (its first coordinate and its second coordinate must be of type IfcPlaneAngleMeasure)
      """
      The first two coordinates of {it} must be both lengths or both angles, but are an {the data type of its first coordinate} and an {the data type of its second coordinate}
      """
