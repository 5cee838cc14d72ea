@OJT @implementer-agreement @version3
Feature: OJT001 - The predefined type is stated once, and in full
  From IFC4 on, an object leaves its PredefinedType empty if its type object has one other than NOTDEFINED. Whatever
  is USERDEFINED says what it is: an object without a type in ObjectType, a type in ElementType, ProcessType or
  ResourceType.

  Why: Filters and schedules sort elements by predefined type. Two values may disagree, and USERDEFINED without a text
  says nothing.

  Fix: Set the predefined type on the type and clear it on its occurrences; NOTDEFINED on an occurrence is a value
  too. With USERDEFINED, fill in the text, or choose a value of the list.

  Differs: Release 1.0.1 of the reference also reports an occurrence whose type leaves PredefinedType unset, and every
  USERDEFINED process or resource type.

  Background:
    Given a model with Schema 'IFC4' or 'IFC4.3'

  Scenario: An untyped object that is USERDEFINED says what it is
    Given an .IfcObject.
    And .PredefinedType. ^is^ 'USERDEFINED'
    And .IsTypedBy. ^is^ empty
    Then the value of attribute .ObjectType. must be ^not empty^

  Scenario Outline: A type that is USERDEFINED says what it is
    Given an .<type>.
    And .PredefinedType. ^is^ 'USERDEFINED'
    Then the value of attribute .<text>. must be ^not empty^

    Examples:
      | type            | text         |
      | IfcTypeProduct  | ElementType  |
      | IfcTypeProcess  | ProcessType  |
      | IfcTypeResource | ResourceType |

  Scenario: An occurrence leaves the predefined type to its type
    Given an .IfcTypeObject.
    And .PredefinedType. ^is not^ empty
    And .PredefinedType. ^is not^ 'NOTDEFINED'
    And a relationship .IfcRelDefinesByType. from .IfcTypeObject. to .IfcObject. and following that
    Then the value of attribute .PredefinedType. must be ^empty^ [and display entity instance]
