@IFC @industry-practice @version1 @preview
Feature: IFC230 - One official view of IFC2X3
  The header of an IFC2X3 model names one base view, which is CoordinationView_V2.0, BasicFMHandoverView or
  StructuralAnalysisView. Add-on views may stand beside the first of these only.

  Why: The view tells the receiving program which part of IFC to expect. With none, several or a private one, it can
  only guess.

  Fix: Choose one official view in the export settings, such as Coordination View 2.0.

  Background:
    Given a model with Schema 'IFC2X3'

  Scenario: There is one base view
    Then exactly one base Model View Definition must be declared

  Scenario: The base view is official
    Then the Model View Definition of the model must be 'CoordinationView_V2.0' or 'BasicFMHandoverView' or 'StructuralAnalysisView'

  Scenario: No add-on is out of place
    Then add-on views must only be declared together with 'CoordinationView_V2.0'
