@SPS @implementer-agreement @version2
Feature: SPS005 - An element has exactly one parent
  An element hangs in the model's tree in exactly one way: it is contained in a spatial element, a part of a whole,
  nested in a host, stuck to a surface, or an opening in an element. An element with none of these fails too.

  Why: With two parents an element is listed and counted twice. With none it is missing from the tree of most viewers.

  Fix: Assign an element without a parent to a storey or a facility part. For a part, a nested element or an opening,
  remove the containment.

  Scenario: One relationship leads upwards
    Given an .IfcElement.
    Then ^exactly^ 1 of the following relationships must be non-empty: 'ContainedInStructure', 'Decomposes', 'Nests', 'AdheresToElement', 'VoidsElements'
