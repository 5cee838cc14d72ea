@BLT @implementer-agreement @version1
Feature: BLT001 - A door's operation is stated once
  A door that has an IfcDoorType leaves its own OperationType empty. A door type, or a door without a type, fills
  UserDefinedOperationType only if its OperationType is USERDEFINED.

  Why: Two statements of how the door opens can disagree, and applications differ in which one they believe.

  Fix: Export OperationType on the door type and leave it unset on the doors. Where the operation is described in free
  text, set OperationType to USERDEFINED; otherwise remove the text.

  Differs: Release 1.0.1 of the reference counts any type object as a door type, so it also judges doors that have an
  IfcDoorStyle.

  Scenario: An untyped door's free text goes with USERDEFINED
    Given an .IfcDoor.
    And .UserDefinedOperationType. ^is not^ empty
    And .IsTypedBy. ^is^ empty
    Then .OperationType. ^is^ 'USERDEFINED'

  Scenario: A type's free text goes with USERDEFINED
    Given an .IfcDoorType.
    And .UserDefinedOperationType. ^is not^ empty
    Then .OperationType. ^is^ 'USERDEFINED'

  Scenario: A typed door leaves the operation to its type
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And a door that is typed by a door type
    Then its operation type must be empty
      | cause | OperationType must be empty |
