@PJS @implementer-agreement @version2
Feature: PJS002 - The project declares no physical objects
  What a project declares through IfcRelDeclares is a type, a library, a property set template, a group, an actor, a
  control, a process or a resource.

  Why: Applications find walls, alignments and other products through the spatial structure, and miss those that are
  only declared.

  Fix: Take the product out of the declaration. Contain an element in a storey or a facility part; aggregate a site or
  an alignment to the project.

  Scenario: Whatever is declared is of a listed entity
    Given an .IfcProject.
    And a relationship .IfcRelDeclares. from .IfcProject. to .IfcRoot. and following that
    Then the type must be in 'valid_ProjectDeclaration.csv'
