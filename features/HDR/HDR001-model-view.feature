@header
@warning
@version1
Feature: HDR001 - Official model view

  The description in FILE_DESCRIPTION names at least one view as ViewDefinition [A, B], and each is an official view of
  the file's schema identifier. Entries such as Comment, ExchangeRequirement and Option may stand beside them.

  Why: The view tells the receiving program which part of IFC to expect, and certification is given per view.

  Fix: Choose an official view in the export settings: Coordination View 2.0 for IFC2X3, Reference View for IFC4, and
  Reference View or Alignment-based View for IFC4X3_ADD2. Other schema identifiers have no official view.

  Scenario: A view is named
    Given an IFC model
    Then the header must name a view

  Scenario: The views of IFC2X3
    Given the header's schema identifier ^is^ 'IFC2X3'
    Then each view in the header must be 'CoordinationView_V2.0' or 'SpaceBoundaryAddonView' or 'BasicFMHandoverView' or 'StructuralAnalysisView' [or an] 'AddOnView' [beside a] 'CoordinationView'

  Scenario: The views of IFC4
    Given the header's schema identifier ^is^ 'IFC4'
    Then each view in the header must be 'ReferenceView_V1.2' or 'IFC4Precast'

  Scenario: The views of IFC4X3_ADD2
    Given the header's schema identifier ^is^ 'IFC4X3_ADD2'
    Then each view in the header must be 'ReferenceView' or 'Alignment-basedView'

  Scenario: No other schema identifier has official views
    Given the header names a view
    Then the header's schema identifier must be 'IFC2X3' or 'IFC4' or 'IFC4X3_ADD2'
