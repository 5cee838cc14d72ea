@SPS @implementer-agreement @version2 @differs
Feature: SPS001 - A Coordination View model has a building on at most one site
  An IFC2X3 model in Coordination View 2.0 has at most one site and at least one building. Each building is a part of
  the site, or of the project if there is no site, directly or through other buildings.

  Why: Applications certified for this view expect that structure, and may drop what lies outside it.

  Fix: Export each site to a file of its own, and aggregate every building to the site. Even a model of landscaping
  needs a building in this view.

  Differs: Release 1.0.1 of the reference skips the rule if the header lists a second view or has no space after
  ViewDefinition. It accepts a building that is part of nothing, rejects one that is part of another building, and
  names no surplus site.

  Background:
    Given a model with Schema 'IFC2X3'
    And a model with Model View Definition 'CoordinationView_V2.0'

  Scenario: There is no second site
    Then there must be at most 1 instance(s) of .IfcSite.

  Scenario: There is a building
    Then there must be at least 1 instance(s) of .IfcBuilding.

  Scenario: With a site, buildings belong to it
    Given an .IfcSite.
    And an .IfcBuilding.
    Then it must be assigned to the .IfcSite.

  Scenario: Without a site, buildings belong to the project
    Given no .IfcSite.
    And an .IfcBuilding.
    Then it must be assigned to the .IfcProject.
