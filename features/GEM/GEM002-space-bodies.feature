@informal-proposition
@GEM
@version2
Feature: GEM002 - Spaces have a usable body
  Each IfcSpace has a Body representation of type SweptSolid, Clipping, Brep or Tessellation. If it is a Brep, the
  space also has a FootPrint representation.

  Why: Areas, volumes and energy models are computed from the bodies of spaces, and a floor outline is hard to recover
  from a BRep.

  Fix: Make sure that the room is enclosed and has a height, so that it is exported with a body. Switch on the export
  of 2D room boundaries, or simplify the room until it is an extrusion.

  Differs: Release 1.0.1 of the reference stops at a representation without an identifier, and lists no space with the
  wrong type of body once another has none. We check every space.

  Scenario: A body of an agreed type

    Given an .IfcSpace.
    Then there must be one Body shape representation
    And the Body shape representation has RepresentationType "SweptSolid, Clipping, Brep, Tessellation"

  Scenario: A footprint beside a BRep

    Given an .IfcSpace.
    And the Body shape representation has RepresentationType "Brep"
    Then there must be one FootPrint shape representation
