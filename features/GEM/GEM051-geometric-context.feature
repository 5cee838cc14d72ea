@industry-practice
@GEM
@version2
Feature: GEM051 - The project has a geometric context
  The project lists at least one representation context. Each that it lists is geometric, and has the ContextType
  Model, Plan or NotDefined.

  Why: The context gives all geometry its coordinate system, precision and north, and programs find the 3D model by
  the type Model.

  Fix: Add an IfcGeometricRepresentationContext of type Model to the project's RepresentationContexts. Put names such
  as Annotation or Body into the ContextIdentifier of a subcontext.

  Scenario Outline: The contexts of the project

    Given a model with Schema <schemas>
    And an .<project>.
    And its attribute .RepresentationContexts.
    Then assert existence
    And [its entity type] ^is^ 'IfcGeometricRepresentationContext' ^including subtypes^
    And .ContextType. ^is^ 'Model' or 'Plan' or 'NotDefined'

    Examples:
      | schemas            | project    |
      | 'IFC2X3'           | IfcProject |
      | 'IFC4' or 'IFC4.3' | IfcContext |
