@SPS @industry-practice @version1
Feature: SPS008 - Storeys, sites and facilities have no geometry of their own
  A storey has no representation. Neither has a site from IFC4 on, nor a bridge, a road, a railway or a marine
  facility.

  Why: These only hold elements. Many applications neither draw nor measure geometry that is attached to the container
  itself.

  Fix: Export terrain as an IfcGeographicElement in the site, and other geometry as elements or spaces in the
  container.

  Scenario Outline: A container is not drawn
    Given a model with Schema <schemas>
    And an <containers>
    Then .Representation. ^is^ empty

    Examples:
      | schemas                        | containers                                                      |
      | 'IFC2X3' or 'IFC4' or 'IFC4.3' | .IfcBuildingStorey.                                             |
      | 'IFC4' or 'IFC4.3'             | .IfcSite.                                                       |
      | 'IFC4.3'                       | .IfcBridge. or .IfcRoad. or .IfcRailway. or .IfcMarineFacility. |
