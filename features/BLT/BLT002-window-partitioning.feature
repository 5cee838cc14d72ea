@BLT @implementer-agreement @version1
Feature: BLT002 - A window's partitioning is stated once
  A window that has an IfcWindowType leaves its own PartitioningType empty. A window type, or a window without a type,
  fills UserDefinedPartitioningType only if its PartitioningType is USERDEFINED.

  Why: Two statements of how the window is divided can disagree, and applications differ in which one they believe.

  Fix: Export PartitioningType on the window type and leave it unset on the windows. Where the partitioning is
  described in free text, set PartitioningType to USERDEFINED; otherwise remove the text.

  Differs: Release 1.0.1 of the reference counts any type object as a window type, so it also judges windows that have
  an IfcWindowStyle.

  Scenario: An untyped window's free text goes with USERDEFINED
    Given an .IfcWindow.
    And .UserDefinedPartitioningType. ^is not^ empty
    And .IsTypedBy. ^is^ empty
    Then .PartitioningType. ^is^ 'USERDEFINED'

  Scenario: A type's free text goes with USERDEFINED
    Given an .IfcWindowType.
    And .UserDefinedPartitioningType. ^is not^ empty
    Then .PartitioningType. ^is^ 'USERDEFINED'

  Scenario: A typed window leaves the partitioning to its type
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And a window that is typed by a window type
    Then its partitioning type must be empty
      | cause | PartitioningType must be empty |
