@informal-proposition
@BRP
@version2
Feature: BRP003 - Faces without a surface are flat
  All corners of a plain IfcFace, those of its holes included, lie in one plane, to within the precision of the
  geometric context.

  Why: Such a face is defined by its plane alone. If it is warped, each program fills it in another way, or leaves a
  hole.

  Fix: Split warped faces into triangles. If they are off only by rounding, export more decimals, or state a precision
  that the coordinates really have.

  Differs: Release 1.0.1 of the reference checks only faces with exactly one IfcFaceOuterBound that is a polyloop; we
  take the largest bound where none is declared outer. For a loop whose area cancels out, it skips the face or fits a
  plane to rounding errors; we use the plane of the loop's corners. Where a subcontext's parent has no Precision, it
  takes one length unit and we take 1e-5.

  Scenario: The corners of a plain face

    Given an .IfcFace. ^without subtypes^
    Then the boundaries of the face must conform to the implicit plane fitted through the boundary points
