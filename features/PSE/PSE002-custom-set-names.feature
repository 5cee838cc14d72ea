@PSE @industry-practice @version1
Feature: PSE002 - A custom property set does not look like a standard one
  The name of a property set does not start with a variant of the reserved prefix Pset_, such as PSet_, pset or Pset
  followed by a space.

  Why: People take such a set for a standard one, while software, which compares names exactly, does not.

  Fix: If the standard set is meant, spell its prefix Pset_. Otherwise choose a prefix of your own.

  Scenario: Only Pset_ names start with "pset", in any letter case
    Given an .IfcPropertySet.
    And its attribute .Name.
    And its value ^does not start^ with 'Pset_'
    Then its value must not conform to the expression /(?i)pset/
      """
      The name "{its name}" starts with a variant of Pset_, the prefix of the standard sets.
      """
