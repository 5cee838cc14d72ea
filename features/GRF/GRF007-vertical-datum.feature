@GRF @implementer-agreement @version1 @differs
Feature: GRF007 - The vertical datum defines heights
  An EPSG code in the VerticalDatum of a projected system is that of a vertical datum, a vertical system, or a
  compound system.

  Why: A horizontal system says nothing on where height zero is, and height systems differ by metres.

  Fix: Enter the code of the height system that the survey uses, such as EPSG:5703 for NAVD88, and not that of the
  map.

  Differs: Release 1.0.1 of the reference knows no datum codes. It skips them, or takes them for the system with the
  same number: EPSG:5109, the Amsterdam datum, fails as a Norwegian map.

  Scenario: The code has a vertical part
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcProjectedCRS.
    And its attribute .VerticalDatum.
    And the value refers to a valid EPSG code
    Then the CRS should define a vertical component
