@informal-proposition
@SWE
@version3
Feature: SWE002 - Derived profiles do not mirror
  From IFC4 on, the operator of a plain IfcDerivedProfileDef does not mirror its parent. The start and end profiles of
  a tapered sweep are not mirrored in any way.

  Why: Mirroring reverses the outline, which turns the swept solid inside out in programs that do not expect it, and
  twists a tapered sweep through itself.

  Fix: Use IfcMirroredProfileDef to mirror a profile. For a tapered sweep, export the mirrored outline as a profile of
  its own.

  Differs: Release 1.0.1 of the reference stops at an IfcMirroredProfileDef in a tapered sweep, and so passes it.
  It takes an operator with only a downward Axis2 for a mirror; by the schema's IfcBaseAxis that is a rotation.

  Scenario: A derived profile is not mirrored

    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcDerivedProfileDef. ^without subtypes^
    And its attribute .Operator.
    And the determinant of the placement matrix
    Then the resulting value must be ^greater than 0^

  @differs
  Scenario Outline: The profiles of a tapered sweep are not mirrored

    Given an .<sweep>.
    And its attribute .<profile>.
    And [its entity type] ^is^ 'IfcDerivedProfileDef' ^including subtypes^
    And its attribute .Operator.
    And the determinant of the placement matrix
    Then the resulting value must be ^greater than 0^

    Examples:
      | sweep                       | profile      |
      | IfcExtrudedAreaSolidTapered | SweptArea    |
      | IfcExtrudedAreaSolidTapered | EndSweptArea |
      | IfcRevolvedAreaSolidTapered | SweptArea    |
      | IfcRevolvedAreaSolidTapered | EndSweptArea |
