@IFC @industry-practice @version2 @preview
Feature: IFC431 - Only entities of the Alignment-based View
  An IFC4X3 model whose header names Alignment-basedView holds no instance of an entity that this view leaves out. Each
  entity is listed by itself: its subtypes may be in the view.

  Why: A program that is certified for the view need not read other entities, and may drop what they describe.

  Fix: Export with the settings of this view, which turn other geometry into what the view has.

  Scenario: Each entity is in the view
    Given a model with Schema 'IFC4.3'
    And a model with Model View Definition 'Alignment-basedView'
    And an .entity instance.
    Then its entity must not be one of 'outside_AlignmentBasedView.csv'
      | cause | the entity is not part of the Alignment-based View |
      """
      {its entity} is not part of the Alignment-based View
      """
