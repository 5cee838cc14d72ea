@informal-proposition
@BRP
@version2
Feature: BRP002 - A shell is in one piece
  All faces of an IfcConnectedFaceSet, be it an open or a closed shell, hang together through shared vertices.

  Why: A shell bounds one region. Programs that sew its faces together often keep only one of several pieces.

  Fix: Export each piece as a shell of its own, in its own solid or surface model, and a cavity as a void. If the
  pieces should meet, give them exactly the same corner coordinates.

  Differs: Release 1.0.1 of the reference stops at an edge that ends where it starts, such as a full circle, and fails
  a shell that is bounded only by a vertex loop. We count both as their vertex.

  Scenario: The faces of a shell

    Given an .IfcConnectedFaceSet.
    Then all edges must form a single connected component
