@IFC @industry-practice @version1 @preview
Feature: IFC432 - One official view of IFC4X3
  The header of an IFC4X3 model names one base view, which is ReferenceView or Alignment-basedView. There is no add-on
  view.

  Why: The view tells the receiving program which part of IFC to expect. With none, several or a private one, it can
  only guess.

  Fix: Choose one official view in the export settings, such as Reference View.

  Background:
    Given a model with Schema 'IFC4.3'

  Scenario: There is one base view
    Then exactly one base Model View Definition must be declared

  Scenario: The base view is official
    Then the Model View Definition of the model must be 'ReferenceView' or 'Alignment-basedView'

  Scenario: No add-on is out of place
    Then add-on views must not be declared
