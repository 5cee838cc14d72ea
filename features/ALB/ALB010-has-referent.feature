@ALB @industry-practice @version2
Feature: ALB010 - An alignment with a horizontal layout has a referent
  The alignment that nests an IfcAlignmentHorizontal also nests at least one IfcReferent. The finding is on the layout.

  Why: A referent carries the station at which the alignment starts. Without one, programs count from zero and their
  stations differ from the drawings.

  Fix: Nest an IfcReferent of type STATION in the alignment, placed at its start, with the starting station in
  Pset_Stationing.

  Scenario: The layout's alignment nests a referent
    Given a model with Schema 'IFC4.3'
    And an .IfcAlignmentHorizontal.
    And its attribute .Nests.
    And its attribute .RelatingObject.
    Then it must nest a referent
      | cause | it is not the host of an IfcReferent |
