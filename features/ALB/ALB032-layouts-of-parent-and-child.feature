@ALB @implementer-agreement @version1 @differs
Feature: ALB032 - Child alignments share the horizontal layout of their parent
  Where an alignment aggregates others, the parent has one horizontal layout and no other. Each child has one vertical
  layout, perhaps with one cant layout, and no children of its own.

  Why: This is how IFC gives several profiles to one plan, and programs expect the layouts in just these places.

  Fix: Keep the horizontal layout in the parent, and move each vertical layout with its cant to a child of its own.

  Differs: Release 1.0.1 of the reference counts only the first IfcRelNests of an alignment, and takes an alignment that
  aggregates anything at all for a parent.

  Background:
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.

  Scenario: The parent has the plan
    Given a relationship .IfcRelAggregates. from .IfcAlignment. to .IfcAlignment.
    And a relationship .IfcRelNests. from .IfcAlignment. to .IfcObject.
    Then the alignment layouts must include [1 horiz]

  Scenario: Each child has a profile
    Given a relationship .IfcRelAggregates. from .IfcAlignment. to .IfcAlignment. and following that
    And a relationship .IfcRelNests. from .IfcAlignment. to .IfcObject.
    Then the alignment layouts must include [1 vert] or [1 vert and 1 cant]

  Scenario: There are no grandchildren
    Given a relationship .IfcRelAggregates. from .IfcAlignment. to .IfcAlignment. and following that
    Then a relationship .IfcRelAggregates. ^must not exist^ from .IfcAlignment. to .IfcAlignment.
