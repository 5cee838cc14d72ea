@GRF @implementer-agreement @version2 @preview
Feature: GRF007 - The vertical datum is one
  A VerticalDatum that starts with EPSG: is the code of a vertical datum or a vertical system, and is not deprecated.
  One given in words is not the EPSG name of a geodetic datum or system.

  Why: A horizontal system says nothing on where height zero is, and height systems differ by metres.

  Fix: Enter the code of the height system that the survey uses, such as EPSG:5703 for NAVD88. A compound code belongs
  in Name.

  Differs: We do not know the keys of the CS-MAP catalogue, so a geodetic one such as WGS84 passes.

  Scenario: The text identifies a vertical datum
    Given a model with Schema 'IFC4' or 'IFC4.3'
    And an .IfcProjectedCRS.
    And its attribute .VerticalDatum.
    Then the value must identify a [vertical datum]
