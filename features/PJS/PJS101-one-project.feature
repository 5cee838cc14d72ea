@PJS @industry-practice @version1
Feature: PJS101 - There is one project
  The model has exactly one IfcProject. A file that is only a library of types may do without.

  Why: The project holds the units and the geometric contexts. With none they are unknown, and with two it is open
  which apply.

  Fix: Export one project to a file. When merging models, keep one project and move the sites of the others under it.

  Differs: Release 1.0.1 of the reference names no instance; we name each project after the first.

  Scenario: Neither none nor several
    Given an IFC model
    Then there must be exactly 1 instance(s) of .IfcProject.
