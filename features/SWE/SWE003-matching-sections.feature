@SWE @informal-proposition @version1 @preview @differs
Feature: SWE003 - Consecutive sections match point by point
  Each cross section of an IfcSectionedSolidHorizontal has as many points and edges as the one before it, in its outline
  and in each void. A derived profile counts as its parent, and a composite one part by part. Parameterised profiles
  always match.

  Why: The solid is made by joining each point of a section to its counterpart in the next. Without one, programs twist
  the solid or leave it out.

  Fix: Draw all sections with the same sequence of points, adding points along an edge where needed, or split the solid
  where the section changes.

  Differs: The published rule does not look at profiles with voids.

  Scenario: Neighbours have as many points and edges
    Given a model with Schema 'IFC4.3'
    And an .IfcSectionedSolidHorizontal.
    And its attribute .CrossSections.
    And the values grouped pairwise at depth 1
    Then the profiles must have the same number of points and edges
