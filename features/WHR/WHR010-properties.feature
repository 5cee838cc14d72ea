@schema
@version1
Feature: WHR010 - Properties and quantities are named once, and hold fitting values

  Sets have names, no name stands twice in a set or on an element, the values of one property are of one type, and
  quantities are not negative and have a unit of their kind.

  Why: Of two properties or sets with one name, each program shows another, and a schedule adds up the wrong one.

  Fix: Rename or remove the double, most often in the exporter's property mapping. A negative quantity points to a
  degenerate or mirrored element.

  Background:
    Given values are judged as the schema does

  Scenario Outline: An <entity> has a name
    Given an <entity> under rule <rule>
    Then it must have a name

    Examples:
      | entity                 | rule               |
      | IfcPropertySet         | WR31 or ExistsName |
      | IfcPropertySetTemplate | ExistsName         |

  Scenario Outline: The members of an <entity> have different names
    Given an <entity> under rule <rule>
    Then the names of its .<members>. must be all different
      """
      The name {observed} stands more than once in {it}
      """

    Examples:
      | entity                     | rule                        | members              |
      | IfcComplexProperty         | WR22                        | HasProperties        |
      | IfcComplexPropertyTemplate | UniquePropertyNames         | HasPropertyTemplates |
      | IfcElementQuantity         | UniqueQuantityNames         | Quantities           |
      | IfcPhysicalComplexQuantity | UniqueQuantityNames         | HasQuantities        |
      | IfcPropertySet             | WR32 or UniquePropertyNames | HasProperties        |
      | IfcPropertySetTemplate     | UniquePropertyNames         | HasPropertyTemplates |

  Scenario: The property sets of an object have different names
    Given an IfcObject under rule UniquePropertySetNames
    Then the names of the IfcPropertySet among the .RelatingPropertyDefinition. of its .IsDefinedBy. must be all different
      """
      More than one property set of {it} has the name {observed}
      """

  Scenario: The property sets of a type have different names
    Given an IfcTypeObject under rule UniquePropertySetNames
    Then the names of the IfcPropertySet among its .HasPropertySets. must be all different
      """
      More than one property set of {it} has the name {observed}
      """

  Scenario Outline: An <entity> is no member of itself
    Given an <entity> under rule <rule>
    Then it must not be one of its .<members>.
      """
      The <members> of {it} include itself
      """

    Examples:
      | entity                     | rule                    | members              |
      | IfcComplexProperty         | WR21                    | HasProperties        |
      | IfcComplexPropertyTemplate | NoSelfReference         | HasPropertyTemplates |
      | IfcPhysicalComplexQuantity | WR21 or NoSelfReference | HasQuantities        |

  Scenario: A property does not depend on itself
    Given an IfcPropertyDependencyRelationship under rule WR1 or NoSelfReference
    Then its .DependingProperty. must differ from its .DependantProperty.

  Scenario: A range has a bound
    Given an IfcPropertyBoundedValue under rule WR22
    Then it must have an upper bound value or a lower bound value
      """
      Neither UpperBoundValue nor LowerBoundValue is given for {it}, which needs one
      """

  Scenario Outline: The <one> and the <other> of a range are of one type
    Given an IfcPropertyBoundedValue under rule <rule>
    Then the data type of its <one> must be the same as the data type of its <other>

    Examples:
      | rule                       | one               | other             |
      | WR21 or SameUnitUpperLower | upper bound value | lower bound value |
      | SameUnitUpperSet           | upper bound value | set point value   |
      | SameUnitLowerSet           | lower bound value | set point value   |

  Scenario Outline: The <values> of an <entity> are of one type
    Given an <entity> under rule <rule>
    Then the data types of its .<values>. must be all the same

    Examples:
      | entity                 | rule        | values            |
      | IfcPropertyEnumeration | WR01        | EnumerationValues |
      | IfcPropertyListValue   | WR31        | ListValues        |
      | IfcPropertyTableValue  | WR2 or WR22 | DefiningValues    |
      | IfcPropertyTableValue  | WR3 or WR23 | DefinedValues     |

  Scenario: A value is in its enumeration
    Given an IfcPropertyEnumeratedValue under rule WR1 or WR21
    And it has an .EnumerationReference.
    Then its enumeration values must be one of the enumeration values of its enumeration reference
      """
      The values of {it} must be among {the enumeration values of its enumeration reference}, but are {its enumeration values}
      """

  Scenario: A table property has a result for each entry
    Given an IfcPropertyTableValue under rule WR1 or WR21
    Then the entry count of its .DefiningValues. must be the same as the entry count of its .DefinedValues.

  Scenario Outline: The rows of a table have one length
    Given an IfcTable under rule <rule>
    Then the entry counts of the row cells of its rows must be all the same

    Examples:
      | rule          |
      | WR1           |
      | WR2 in IFC2X3 |

  Scenario: A table has at most one heading
    Given an IfcTable under rule WR3 or WR2 in IFC4 and IFC4X3
    Then its .NumberOfHeadings. must be at most 1

  Scenario Outline: An <entity> is not negative
    Given an <entity> under rule <rule>
    Then its <value> must be at least 0

    Examples:
      | entity            | rule | value        |
      | IfcQuantityArea   | WR22 | area value   |
      | IfcQuantityCount  | WR21 | count value  |
      | IfcQuantityLength | WR22 | length value |
      | IfcQuantityTime   | WR22 | time value   |
      | IfcQuantityVolume | WR22 | volume value |
      | IfcQuantityWeight | WR22 | weight value |

  Scenario Outline: An <entity> has a unit of its kind
    Given an <entity> under rule WR21
    Then the .UnitType. of its .Unit. must be '<kind>'

    Examples:
      | entity            | kind       |
      | IfcQuantityArea   | AREAUNIT   |
      | IfcQuantityLength | LENGTHUNIT |
      | IfcQuantityTime   | TIMEUNIT   |
      | IfcQuantityVolume | VOLUMEUNIT |
      | IfcQuantityWeight | MASSUNIT   |
