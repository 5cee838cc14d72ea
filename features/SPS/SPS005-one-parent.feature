@SPS @implementer-agreement @version2
Feature: SPS005 - An element has exactly one parent
  An element hangs in the model's tree in exactly one way: it is contained in a spatial element, a part of a whole,
  nested in a host, stuck to a surface, or an opening or a projection of an element. An element with none of these
  fails too.

  Why: With two parents an element is listed and counted twice. With none it is missing from the tree of most viewers.

  Fix: Assign an element without a parent to a storey or a facility part. For a part, a nested element or an opening,
  remove the containment.

  Differs: Release 1.0.1 of the reference does not count the element that a projection is added to as its parent, so it
  asks for a containment that IFC 4.3 forbids.

  Scenario: One relationship leads upwards
    Given an .IfcElement.
    And .ProjectsElements. ^is^ empty
    Then ^exactly^ 1 of the following relationships must be non-empty: 'ContainedInStructure', 'Decomposes', 'Nests', 'AdheresToElement', 'VoidsElements'

  # Exporters contain projections to satisfy the reference, so one such relationship is let pass.
  Scenario: A projection needs no other parent than its element
    Given an .IfcFeatureElementAddition.
    And .ProjectsElements. ^is not^ empty
    Then ^at most^ 1 of the following relationships must be non-empty: 'ContainedInStructure', 'Decomposes', 'Nests'
