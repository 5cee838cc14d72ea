@schema
@version1
Feature: WHR003 - Values lie within their types

  A value of a defined type is one that the type allows, in whichever attribute or property it stands: a positive length
  is above 0, a month is from 1 to 12, the parts of an angle have one sign.

  Why: Programs rely on these limits. An extrusion of depth 0 has no body, and a ratio above 1 is no colour.

  Fix: Correct the value that the finding names. Where it is a size of 0, the element is degenerate: remodel or delete
  it. Where a property may well be 0, the exporter must write a type that allows it, such as IfcLengthMeasure.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <type> is <allowed>
    Given an instance with an <type> under rule <rule>
    Then its <type> values must be <allowed>

    Examples:
      | type                         | rule              | allowed                     |
      | IfcCardinalPointReference    | GreaterThanZero   | more than 0                 |
      | IfcDayInMonthNumber          | ValidRange        | between 1 and 31            |
      | IfcDayInWeekNumber           | ValidRange        | between 1 and 7             |
      | IfcDaylightSavingHour        | WR1               | between 0 and 2             |
      | IfcDimensionCount            | WR1               | between 1 and 3             |
      | IfcHeatingValueMeasure       | WR1               | more than 0                 |
      | IfcHourInDay                 | WR1               | between 0 and 23            |
      | IfcMinuteInHour              | WR1               | between 0 and 59            |
      | IfcMonthInYearNumber         | WR1 or ValidRange | between 1 and 12            |
      | IfcNonNegativeLengthMeasure  | NotNegative       | at least 0                  |
      | IfcNormalisedRatioMeasure    | WR1               | between 0 and 1             |
      | IfcPHMeasure                 | WR21              | between 0 and 14            |
      | IfcPositiveInteger           | WR1               | more than 0                 |
      | IfcPositiveLengthMeasure     | WR1               | more than 0                 |
      | IfcPositivePlaneAngleMeasure | WR1               | more than 0                 |
      | IfcPositiveRatioMeasure      | WR1               | more than 0                 |
      | IfcSecondInMinute            | WR1               | at least 0 and less than 60 |
      | IfcSpecularRoughness         | WR1               | between 0 and 1             |

  Scenario Outline: An <type> is one of its words
    Given an instance with an <type> under rule WR1
    Then its <type> values must be <words>

    Examples:
      | type                  | words |
      | IfcBoxAlignment       | 'top-left', 'top-middle', 'top-right', 'middle-left', 'center', 'middle-right', 'bottom-left', 'bottom-middle' or 'bottom-right' |
      | IfcFontStyle          | 'normal', 'italic' or 'oblique' |
      | IfcFontVariant        | 'normal' or 'small-caps' |
      | IfcFontWeight         | 'normal', 'small-caps', '100', '200', '300', '400', '500', '600', '700', '800' or '900' |
      | IfcTextAlignment      | 'left', 'right', 'center' or 'justify' |
      | IfcTextDecoration     | 'none', 'underline', 'overline', 'line-through' or 'blink' |
      | IfcTextTransformation | 'capitalize', 'uppercase', 'lowercase' or 'none' |

  Scenario Outline: The <part> of an angle are in range
    Given an instance with an IfcCompoundPlaneAngleMeasure under rule <rule>
    Then the <place> entry of its IfcCompoundPlaneAngleMeasure values must be between <least> and <most>
      """
      The <part> of an angle must be from <least> to <most>, but {it} has {its IfcCompoundPlaneAngleMeasure values}
      """

    Examples:
      | rule                | part                   | place  | least   | most   |
      | WR1                 | degrees                | first  | -360    | 359    |
      | WR2                 | minutes                | second | -60     | 59     |
      | WR3                 | seconds                | third  | -60     | 59     |
      | MinutesInRange      | minutes                | second | -59     | 59     |
      | SecondsInRange      | seconds                | third  | -59     | 59     |
      | MicrosecondsInRange | millionths of a second | fourth | -999999 | 999999 |

  Scenario: Degrees, minutes and seconds have one sign
    Given an instance with an IfcCompoundPlaneAngleMeasure under rule WR4
    Then each of its IfcCompoundPlaneAngleMeasure values must have (a first entry >= 0, a second entry >= 0 and a third entry >= 0) or (a first entry <= 0, a second entry <= 0 and a third entry <= 0)
      """
      The degrees, minutes and seconds of an angle must have one sign, but {it} has {its IfcCompoundPlaneAngleMeasure values}
      """

  Scenario: All parts of an angle have one sign
    Given an instance with an IfcCompoundPlaneAngleMeasure under rule ConsistentSign
    Then each of its IfcCompoundPlaneAngleMeasure values must have (entries of at least 0) or (entries of at most 0)
      """
      All parts of an angle must have one sign, but {it} has {its IfcCompoundPlaneAngleMeasure values}
      """
