@ALB @implementer-agreement @version1 @differs
Feature: ALB031 - An alignment on its own has one of each layout at most
  An alignment that nests anything, and has neither a parent nor a child alignment, has one horizontal layout. It may
  add one vertical layout, and then one cant layout.

  Why: Heights are measured along the horizontal layout and cant builds on both, so each needs exactly one of those
  before it.

  Fix: Add the missing layout. For several profiles on one plan, make each a child alignment (see ALB032).

  Differs: Release 1.0.1 of the reference counts only the first IfcRelNests of an alignment, so it fails a correct one
  whose referents come first.

  Scenario: The layouts build on one another
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignment.
    And a relationship .IfcRelAggregates. ^does not exist^ from .IfcAlignment. to .IfcAlignment. and following that
    And a relationship .IfcRelAggregates. ^does not exist^ to .IfcAlignment. from .IfcAlignment. and following that
    And a relationship .IfcRelNests. from .IfcAlignment. to .IfcObject.
    Then the alignment layouts must include [1 horiz] or [1 horiz and 1 vert] or [1 horiz and 1 vert and 1 cant]
