@IFC @implementer-agreement @disabled @version5
Feature: IFC105 - Unused resources are errors
  The check of IFC106, with errors in place of warnings: every instance without a GlobalId is used by one that has a
  GlobalId. The rule is disabled in favour of IFC106.

  Why: No application shows such leftovers. They make the file larger, and often mean that the exporter lost a link,
  so that geometry or data is missing where it belongs.

  Fix: Attach the instance to what it describes, or leave it out. Purging unused materials, styles and profiles before
  the export often does it.

  Differs: Release 1.0.1 of the reference calls some data unused that is attached to a used resource: in IFC2X3 the
  properties and classifications of a material, the items of a classification and the like, and from IFC4 on the
  reference, approval or constraint that a relationship attaches to a resource.

  Scenario: Every resource is reached from an object or a relationship
    Given a traversal over the full model originating from subtypes of .IfcRoot.
    And an .entity instance.
    And [its entity type] ^is not^ 'IfcRoot' ^including subtypes^
    Then it must be referenced by an entity instance inheriting from IfcRoot directly or indirectly
