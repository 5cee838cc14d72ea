@IFC @industry-practice @version3 @preview
Feature: IFC430 - Only entities of the Reference View
  An IFC4X3 model whose header names ReferenceView holds no instance of an entity that this view leaves out. Each entity
  is listed by itself: its subtypes may be in the view.

  Why: A program that is certified for the view need not read other entities, and may drop what they describe.

  Fix: Export with the settings of this view, which turn other geometry into what the view has. A model with alignments
  needs the Alignment-based View.

  Scenario: Each entity is in the view
    Given a model with Schema 'IFC4.3'
    And a model with Model View Definition 'ReferenceView'
    And an .entity instance.
    Then its entity must not be one of 'outside_ReferenceView.csv'
      | cause | the entity is not part of the Reference View |
      """
      {its entity} is not part of the Reference View
      """
